// Package group splits rows by a key.
package group

// By gives the rows of each key, in order of first appearance.
func By[T any, K comparable](rows []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, row := range rows {
		k := key(row)
		i, known := index[k]
		if !known {
			i = len(groups)
			index[k] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], row)
	}
	return groups
}
