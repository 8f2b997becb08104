package web

import (
	"encoding/json"
	"html/template"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"priceindex/calc"
	"priceindex/report/internal/document"
)

// chartOption returns the chart's set-up, to which the page adds the series that
// the reader picks. go-echarts escapes nothing and links a CDN, so only its
// options are used, and they go through html/template.
func chartOption() map[string]any {
	var colours opts.Colors
	for _, c := range document.ChartColours() {
		colours = append(colours, "#"+c)
	}
	line := charts.NewLine()
	line.SetGlobalOptions(
		charts.WithInitializationOpts(opts.Initialization{ChartID: "history"}),
		charts.WithColorsOpts(colours),
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: "axis"}),
		charts.WithGridOpts(opts.Grid{Left: "8", Right: "28", Top: "36", Bottom: "52", ContainLabel: opts.Bool(true)}),
		charts.WithXAxisOpts(opts.XAxis{Type: "time"}),
		charts.WithDataZoomOpts(opts.DataZoom{Type: "slider", End: 100}),
	)
	line.Validate()
	return line.JSON()
}

// seriesJSON lists each line as [name, unit, days, values], with each day as
// its distance from the one before, the first from 1970. Headlines come first.
func seriesJSON(d *document.Document) template.JS {
	b := []byte{'['}
	for _, l := range d.Lines(func(*document.Line) bool { return true }) {
		name, _ := json.Marshal([]string{l.Name, l.Unit}) // strings cannot fail, and come out safe inside a script
		b = append(append(b, name[:len(name)-1]...), ",["...)
		previous := calc.Date(1970, 1, 1)
		for _, p := range l.Points {
			b, previous = append(strconv.AppendInt(b, int64(p.Day-previous), 10), ','), p.Day
		}
		b = append(b, "],["...)
		for _, p := range l.Points {
			b = append(calc.AppendNumber(b, p.Value), ',')
		}
		b = append(b, "]],\n"...)
	}
	return template.JS(append(b, ']'))
}
