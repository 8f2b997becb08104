package layout

import (
	"cmp"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A Listing is what a sheet of firms says of one of them.
type Listing struct {
	Role  calc.Role
	Place string
}

// takeDirectory reads a sheet that has no prices, and lists firms with their types or places.
func (s *search) takeDirectory(sheet *cells.Sheet) {
	const mostRows = 2000
	for _, row := range sheet.Rows[:min(len(sheet.Rows), mostRows)] {
		var names []string
		var listing Listing
		for _, c := range row.Cells {
			switch traits := s.traitsOf(c); {
			case isEmpty(c):
			case traits.has(aFirm), traits == 0:
				names = append(names, words.Tidy(c.Text))
			case traits.has(aRole):
				listing.Role, _ = s.RoleNamed(c.Text)
			case traits.has(aPlace):
				listing.Place = cmp.Or(s.Inner(listing.Place, s.placeIn(c.Text)), listing.Place)
			}
		}
		if names != nil && listing != (Listing{}) {
			s.directory[names[0]] = listing
		}
	}
}

// listsPlaces reports whether the file's sheet of firms says where the table's first firm is.
func (d *draft) listsPlaces() bool {
	return slices.ContainsFunc(d.meaning(Submitter, Company, Seller), func(i int) bool {
		return d.directory[words.Tidy(d.columns[i].profile.cells[0].Text)].Place != ""
	})
}
