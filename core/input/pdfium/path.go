package pdfium

import "github.com/plimit/plimit/core/input/pdfpage"

// What FPDFPathSegment_GetType gives, besides 0 for a straight line.
const (
	segmentCurve = 1
	segmentMove  = 2
)

// These bounds are our own.
const (
	// maxPathSegments is more than the rules of any table need. A longer path is a drawing.
	maxPathSegments = 50_000
	// maxSlantPt is how far the ends of a line along an axis may differ across it, for producers that round.
	maxSlantPt = 0.25
	// minBoxShare is how much of its bounds a polygon fills to count as a rectangle. A mitred border fills nearly all.
	minBoxShare = 0.85
	// maxRulePt is the thickest rule. Anything thicker is an area, which may cover text.
	maxRulePt = 3
	// blendedOpacity stands for a blend mode or a soft mask, through which what is below still shows.
	blendedOpacity = opaque / 2
)

// corner is the end of one segment, on the page as it is shown.
type corner struct {
	point
	isCurved bool
	// starts and closes mark the ends of a subpath.
	starts, closes bool
}

// addPath adds each rectangle and each line along an axis as a shape, and all the rest as one picture.
func (r *pageReader) addPath(object uint32, in *holder, visible clip) {
	segments := r.count(PathCountSegments, object)
	if segments > maxPathSegments {
		r.addPicture(r.boundsOf(object, in), visible, false)
		return
	}
	r.call(PathGetDrawMode, object, r.out(0), r.out(1))
	r.fetch()
	isFilled, isStroked := r.words[0] != 0, r.words[1] != 0
	// Most paths are the thin filled rectangles of rules, of which the bounds tell all.
	if isFilled && !isStroked && segments <= boxSegments {
		bounds := r.boundsOf(object, in)
		if isRule(bounds) && isLong(bounds) {
			r.addShape(bounds, in.faded(r.fillOf(object)), visible)
			return
		}
	}
	toPage := r.matrixOf(object).then(&in.toPage)
	r.readCorners(object, segments, &toPage)
	rest := nowhere
	if isFilled {
		rest = r.addFills(in.faded(r.fillOf(object)), visible)
	}
	if isStroked {
		width := r.number(ObjGetStrokeWidth, object)
		half := point{width * length(toPage.a, toPage.c) / 2, width * length(toPage.b, toPage.d) / 2}
		rest = union(rest, r.addStrokes(half, in.faded(r.colour(ObjGetStrokeColor, object)), visible))
	}
	r.addPicture(rest, visible, false)
}

func (r *pageReader) fillOf(object uint32) pdfpage.Colour {
	fill := r.colour(ObjGetFillColor, object)
	if fill.A == opaque && r.call(ObjHasTransparency, object) != 0 {
		fill.A = blendedOpacity
	}
	return fill
}

func (r *pageReader) readCorners(object, segments uint32, toPage *matrix) {
	const pointWords = 2
	const batch = outWords / pointWords
	r.corners = r.corners[:0]
	for first := uint32(0); first < segments; first += batch {
		count := min(batch, segments-first)
		for i := range count {
			segment := r.call(PathGetSegment, object, first+i)
			kind := r.call(SegmentGetType, segment)
			r.call(SegmentGetPoint, segment, r.out(pointWords*i), r.out(pointWords*i+1))
			r.corners = append(r.corners, corner{
				isCurved: kind == segmentCurve,
				starts:   kind == segmentMove || first+i == 0,
				closes:   r.call(SegmentGetClose, segment) != 0,
			})
		}
		r.fetchWords(pointWords * count)
		for i := range int(count) {
			r.corners[int(first)+i].point = toPage.apply(point{r.float(pointWords * i), r.float(pointWords*i + 1)})
		}
	}
}

// addFills adds the subpaths that are rectangles, and gives the bounds of the others.
func (r *pageReader) addFills(fill pdfpage.Colour, visible clip) (rest pdfpage.Rect) {
	rest = nowhere
	r.boxes = r.boxes[:0]
	for start, end := 0, 0; start < len(r.corners); start = end {
		for end++; end < len(r.corners) && !r.corners[end].starts; {
			end++
		}
		bounds, isBox := boxOf(r.corners[start:end])
		switch {
		case end-start == 1:
		case isBox && (!visible.isRagged || isRule(intersection(bounds, visible.Rect))):
			r.boxes = append(r.boxes, bounds)
		default:
			rest = union(rest, bounds)
		}
	}
	for i := 0; i < len(r.boxes); i++ {
		if i+1 < len(r.boxes) && r.addFrame(r.boxes[i], r.boxes[i+1], fill, visible) {
			i++
			continue
		}
		r.addShape(r.boxes[i], fill, visible)
	}
	return rest
}

func isRule(r pdfpage.Rect) bool { return min(r.Right-r.Left, r.Bottom-r.Top) <= maxRulePt }

// isLong tells a rule from the tip of an arrow, or a dot.
func isLong(r pdfpage.Rect) bool { return max(r.Right-r.Left, r.Bottom-r.Top) > 2*maxRulePt }

// boxOf gives the bounds of a subpath, and whether it fills them. Its area is by the shoelace formula.
func boxOf(corners []corner) (bounds pdfpage.Rect, isBox bool) {
	first := corners[0].point
	bounds = between(first, first)
	var twiceArea float32
	var previous point
	isCurved := false
	for _, c := range corners[1:] {
		bounds = union(bounds, between(c.point, c.point))
		next := point{c.x - first.x, c.y - first.y}
		twiceArea += dot(previous.x, next.y, -previous.y, next.x)
		previous = next
		isCurved = isCurved || c.isCurved
	}
	return bounds, !isCurved && abs(twiceArea) >= 2*minBoxShare*(bounds.Right-bounds.Left)*(bounds.Bottom-bounds.Top)
}

// addFrame takes a rectangle within another of the same path for a hole, and adds the four sides around it.
func (r *pageReader) addFrame(one, other pdfpage.Rect, fill pdfpage.Colour, visible clip) (isFrame bool) {
	outer, hole := union(one, other), intersection(one, other)
	if one == other || isRule(hole) || (outer != one && outer != other) {
		return false
	}
	top, bottom, left, right := outer, outer, outer, outer
	top.Bottom = hole.Top
	bottom.Top = hole.Bottom
	left.Right = hole.Left
	right.Left = hole.Right
	for _, side := range [...]pdfpage.Rect{top, bottom, left, right} {
		if side.Left < side.Right && side.Top < side.Bottom {
			r.addShape(side, fill, visible)
		}
	}
	return true
}

// addStrokes adds the lines along an axis, and gives the bounds of the others. half is half the pen, each way.
func (r *pageReader) addStrokes(half point, colour pdfpage.Colour, visible clip) (rest pdfpage.Rect) {
	rest = nowhere
	stroke := func(from, to point, isCurved bool) {
		line := between(from, to)
		width, height := line.Right-line.Left, line.Bottom-line.Top
		switch {
		case from == to:
		case isCurved || min(width, height) > maxSlantPt:
			rest = union(rest, line)
		case width > height:
			line.Top -= half.y
			line.Bottom += half.y
			r.addShape(line, colour, visible)
		default:
			line.Left -= half.x
			line.Right += half.x
			r.addShape(line, colour, visible)
		}
	}
	var start, pen point
	for _, c := range r.corners {
		if c.starts {
			start, pen = c.point, c.point
		}
		stroke(pen, c.point, c.isCurved)
		pen = c.point
		if c.closes {
			stroke(pen, start, false)
			pen = start
		}
	}
	return rest
}

func (r *pageReader) addShape(bounds pdfpage.Rect, colour pdfpage.Colour, visible clip) {
	bounds = intersection(bounds, visible.Rect)
	if exists(bounds) && colour.A > 0 {
		r.page.Shapes = append(r.page.Shapes, pdfpage.Shape{Rect: bounds, Colour: colour, Order: r.order})
	}
}
