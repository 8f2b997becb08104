package document

import (
	"slices"

	"priceindex/report/internal/regexp"
)

func (it *item) port() string {
	if len(it.series.Markets) == 0 {
		return ""
	}
	return it.series.Markets[0]
}

func (it *item) brand() string { return it.series.Product }

// isGrid reports whether a family's prices are the same brands at many ports.
func isGrid(items []*item) bool {
	const fewestPorts, mostBrands = 3, 12
	first := items[0].series
	if IsIndex(first) || first.Rule.Lined() {
		return false
	}
	ports, _ := groupBy(items, (*item).port)
	brands, _ := groupBy(items, (*item).brand)
	cells, _ := groupBy(items, func(it *item) string { return it.port() + "\n" + it.brand() })
	units, _ := groupBy(items, (*item).unit)
	filled := 2*len(cells) > len(ports)*len(brands)
	return len(ports) >= fewestPorts && len(brands) <= mostBrands && filled &&
		len(cells) == len(items) && len(units) == 1
}

// matrices shows ports by brands, a table for each figure, the printed ones first.
func (b *body) matrices(items []*item) []Table {
	var printed, extra []Table
	for i, f := range b.figures {
		if i > 0 && !slices.ContainsFunc(items, f.has) {
			continue
		}
		t := b.matrix(items, f.cell)
		t.Title = f.title
		if f.matrix {
			t.Unit = items[0].line.Unit
			printed = append(printed, t)
		} else {
			t.Extra = true
			extra = append(extra, t)
		}
	}
	return append(printed, extra...)
}

func (e *edition) matrix(items []*item, cell func(*item) Cell) Table {
	ports, atPort := groupBy(items, (*item).port)
	brands, _ := groupBy(items, (*item).brand)
	t := Table{Columns: Columns("港口:5")}
	for _, brand := range brands {
		t.Columns = append(t.Columns, Column{Title: e.brandName(brand), Width: 5, Numeric: true})
	}
	for _, port := range ports {
		row := make([]Cell, len(t.Columns))
		row[0] = Text(port)
		for _, it := range atPort[port] {
			row[1+slices.Index(brands, it.brand())] = cell(it)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

var latinOnly = regexp.MustCompile(`^[A-Za-z ]+$`)

// brandName gives a brand's Chinese name where its own is a Latin code.
func (e *edition) brandName(brand string) string {
	if name := e.BrandNames[brand]; name != "" && latinOnly.MatchString(brand) {
		return e.censor.clean(name)
	}
	return brand
}
