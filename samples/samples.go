// Package samples holds three months of made-up workbooks, in several of the
// shapes that teams keep. Every company and price in them is fictional.
package samples

import (
	"embed"

	"priceindex/calc"
)

//go:generate go run ./generate

// Files holds the workbooks.
//
//go:embed *.xlsx *.csv
var Files embed.FS

// Parameters names the one workbook that holds the demo's parameters.
const Parameters = "示例参数.xlsx"

// LastDay is the last day with samples.
var LastDay = calc.Date(2026, 11, 30)
