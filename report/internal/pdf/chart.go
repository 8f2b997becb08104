package pdf

import (
	"math"
	"strconv"

	"priceindex/calc"
	"priceindex/report/internal/document"
)

// polyline draws points, of which the last gets a dot.
func (p *page) polyline(colour string, points [][2]float64) {
	if points == nil {
		return
	}
	p.SetDrawColor(rgb(colour))
	p.SetLineWidth(1.1)
	p.SetLineJoinStyle("round")
	p.MoveTo(points[0][0], points[0][1])
	for _, point := range points[1:] {
		p.LineTo(point[0], point[1])
	}
	p.DrawPath("D")
	p.SetFillColor(rgb(colour))
	p.Circle(points[len(points)-1][0], points[len(points)-1][1], 1.7, "F")
}

func (p *page) trend(l *document.Line, x, y, width, height float64) {
	points := l.Trend(p.doc.Day - document.ChartDays)
	if len(points) < 2 {
		return
	}
	for i, point := range points {
		points[i] = [2]float64{x + point[0]*width, y + (1-point[1])*height}
	}
	p.polyline(document.Navy, points)
}

// chart draws up to four lines that share a unit, with a legend above.
func (p *page) chart(lines []*document.Line) {
	const height, plotLeft, legendLine = 104.0, left + 34, 11.0
	legend := float64((len(lines)+1)/2) * legendLine
	p.need(height + legend + 26)
	from, to := p.doc.Day, p.doc.Day
	colours := document.ChartColours()
	for i, l := range lines {
		from = min(from, l.Since(to - document.ChartDays)[0].Day)
		x, y := plotLeft+16+float64(i%2)*textWidth*0.45, p.y+float64(i/2)*legendLine+6
		p.rule(colours[i], 1.6, x, x+12, y-2.5)
		p.text(smallPen, x+16, y, p.shorten(smallPen, l.Name, textWidth*0.4))
	}
	p.text(smallPen, left, p.y+6, lines[0].Unit)
	base := p.y + legend + 5 + height
	low, high, step := document.Axis(lines, from)
	yOf := func(v float64) float64 { return base - (v-low)/(high-low)*height }
	xOf := func(d calc.Day) float64 { return plotLeft + float64(d-from)/float64(to-from)*(right-3-plotLeft) }
	for v := low; v < high+step/2; v += step {
		p.rule(document.Rule, 0.4, plotLeft, right, yOf(v))
		p.textTo(smallPen, plotLeft-4, yOf(v)+2.5, strconv.FormatFloat(v, 'f', max(0, -int(math.Floor(math.Log10(step)))), 64))
	}
	for d := to; d >= from; d -= max(1, (to-from+5)/6) {
		label := d.Time().Format("1月2日")
		width := p.measure(smallPen, label)
		p.text(smallPen, min(xOf(d)-width/2, right-width), base+11, label)
	}
	for i, l := range lines {
		var points [][2]float64
		for _, c := range l.Since(from) {
			points = append(points, [2]float64{xOf(c.Day), yOf(document.Float(c.Value))})
		}
		p.polyline(colours[i], points)
	}
	p.y = base + 21
}
