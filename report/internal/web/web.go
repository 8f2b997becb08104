// Package web renders HTML: the report as one file that needs no network, the
// body of its mail, and the archive's index.
package web

import (
	"bytes"
	"fmt"
	"html"
	"html/template"
	"io/fs"
	"strings"
	"sync"

	"priceindex/report/internal/document"
	"priceindex/templates"
)

var pages = sync.OnceValues(func() (*template.Template, error) {
	return template.New("").Funcs(template.FuncMap{
		"rows": rows, "trend": trend, "direction": direction,
		"colour": func(c document.Cell) template.CSS {
			return template.CSS("#" + c.Colour())
		},
	}).ParseFS(templates.Pages, "web/*.html", "mail/*.html")
})

func render[T any](name string, data T, size int) ([]byte, error) {
	t, err := pages()
	if err != nil {
		return nil, err
	}
	out := bytes.NewBuffer(make([]byte, 0, size))
	err = t.ExecuteTemplate(out, name, data)
	return out.Bytes(), err
}

func asset(name string) string {
	data, _ := fs.ReadFile(templates.Pages, "web/"+name) // embedded, and the tests render every page
	return string(data)
}

// Report renders a report.
func Report(d *document.Document) ([]byte, error) {
	return render("report.html", struct {
		*document.Document
		Style           template.CSS
		ECharts, Script template.JS
		Option          map[string]any
		Series          template.JS
	}{d, template.CSS(asset("report.css")), template.JS(asset("echarts.common.min.js")), template.JS(asset("report.js")), chartOption(), seriesJSON(d)}, 2<<20)
}

// An Issue is one row of the archive's index.
type Issue struct {
	Day, Version, Groups, At, Preparer, Reviewer, Remark, Head string
	Correction                                                 bool
	Files                                                      []Link
}

// A Link is a file's name and its path from the page.
type Link struct{ Name, Path string }

// Index renders the archive's index.
func Index(issues []Issue) ([]byte, error) {
	return render("index.html", struct {
		Style  template.CSS
		Issues []Issue
	}{template.CSS(asset("report.css")), issues}, 0)
}

// Mail renders the first page as a mail's HTML, with inline styles and no
// scripts or pictures, and as its plain text.
func Mail(d *document.Document) (rich, plain []byte, err error) {
	plain = fmt.Appendf(nil, "%s\n%s · %s\n\n", strings.TrimSpace(d.Publisher+" "+d.Title), d.Dateline, d.Banner())
	for _, n := range d.Notices {
		plain = fmt.Appendf(plain, "【%s】%s\n", n.Label, n.Text)
		for i := 0; n.Table != nil && i < len(n.Table.Rows); i++ {
			row := n.Table.Rows[i]
			plain = fmt.Appendf(plain, "  %s %s %s：%s → %s\n", row[0], row[1], row[2], row[3], row[4])
		}
	}
	for _, h := range d.Headlines {
		plain = fmt.Appendf(plain, "\n%s：%s", h.Line.Name, strings.Join(strings.Fields(fmt.Sprintln(h.Price, h.Line.Unit, h.Price.Mark, h.Change, h.Percent)), " "))
	}
	plain = fmt.Appendf(plain, "\n\n%s全部价格和信息披露见附件。\n", d.Legend)
	rich, err = render("body.html", d, 0)
	return rich, plain, err
}

func direction(c document.Cell) string { return [...]string{"down", "", "up"}[c.Direction()+1] }

// rows writes a table's body. A report has some 15,000 cells, too many for a
// template to visit one by one.
func rows(t document.Table) template.HTML {
	var b strings.Builder
	for _, row := range t.Rows {
		if b.WriteString("<tr"); row[0].Anchor != "" {
			b.WriteString(` id="` + html.EscapeString(row[0].Anchor) + `"`)
		}
		b.WriteByte('>')
		for i, c := range row {
			if b.WriteString("<td"); t.Columns[i].Numeric {
				b.WriteString(` class="n ` + direction(c) + `"`)
			}
			if b.WriteByte('>'); c.Mark != "" {
				b.WriteString("<small>" + html.EscapeString(c.Mark) + "</small>")
			}
			if text := html.EscapeString(c.String()); c.Link != "" {
				b.WriteString(`<a href="#` + html.EscapeString(c.Link) + `">` + text + "</a>")
			} else {
				b.WriteString(text)
			}
			b.WriteString("</td>")
		}
		b.WriteString("</tr>\n")
	}
	return template.HTML(b.String())
}

// trend returns the points of a line's small picture, in a box of 100 by 40.
func trend(d *document.Document, l *document.Line) string {
	var points []string
	for _, p := range l.Trend(d.Day - document.ChartDays) {
		points = append(points, fmt.Sprintf("%.1f,%.1f", 100*p[0], 40-40*p[1]))
	}
	return strings.Join(points, " ")
}
