package pdfium

import "github.com/plimit/plimit/core/input/pdfpage"

// boxSegments is the number of segments of a closed quadrilateral.
const boxSegments = 5

// clip is the bounds of where an object may paint.
type clip struct {
	pdfpage.Rect
	// isRagged is set when parts within the bounds may be clipped away too.
	isRagged bool
}

// outline is one clipping path, in the space of its page or form.
type outline struct {
	low, high point
	isRagged  bool
}

// clipOf narrows the holder's clip by the object's own clipping paths.
func (r *pageReader) clipOf(object uint32, in *holder) clip {
	visible := in.clip
	paths := r.call(ObjGetClipPath, object)
	for i := range r.count(ClipCountPaths, paths) {
		first := r.call(ClipGetSegment, paths, i, 0)
		if first == 0 {
			continue
		}
		path, isKnown := r.clips[first]
		if !isKnown {
			path = r.outlineOf(paths, i)
			r.clips[first] = path
		}
		visible.Rect = intersection(visible.Rect, in.toPage.bounds(path.low, path.high))
		visible.isRagged = visible.isRagged || path.isRagged
	}
	return visible
}

func (r *pageReader) outlineOf(paths, index uint32) outline {
	segments := r.count(ClipCountSegments, paths, index)
	bounds := nowhere
	for i := range segments {
		p := r.pointOf(r.call(ClipGetSegment, paths, index, i))
		bounds = union(bounds, between(p, p))
	}
	return outline{
		low:      point{bounds.Left, bounds.Top},
		high:     point{bounds.Right, bounds.Bottom},
		isRagged: segments > boxSegments,
	}
}
