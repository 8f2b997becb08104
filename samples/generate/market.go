package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"priceindex/calc"
	"priceindex/report"
)

// A market makes up believable quotes. Floating point is fine here: these are
// inputs, and are rounded as a person would quote them.
type market struct {
	*rand.Rand
	series []*calc.Series
}

func newMarket(seed uint64) (*market, error) {
	nowhere := report.Desk{Dir: filepath.Join(os.TempDir(), "priceindex-no-desk")}
	series, err := nowhere.Series(calc.Date(2026, 1, 1))
	return &market{rand.New(rand.NewPCG(seed, 2026)), series}, err
}

// anchors gives price levels by a part of a series' code; the longest part wins.
var anchors = map[string]float64{
	"CC-LS": 1520, "CC-MS": 1340, "CC-HS": 1250, "CC-FAT": 1290, "CC-13": 1210, "CC-LEAN": 1130, "CC-GAS": 960, "CC-GAS-YA": 905,
	"FC-PLV": 214, "FC-PMV": 207, "FC-HCC64": 185, "FC-SS": 137, "PCI-": 141, "PCI-AU-MT": 133, "PCI-RU": 118, "FCB-": 165, "FCB-01": 215, "FCB-02": 213, "FCB-04": 207,
	"PCIB-": 141, "PCIB-04": 118, "PC-0": 1180, "CKX-62": 218, "CKX-65": 231, "TC-": 640, "TC-XJ": 330, "TC-SX": 690, "TC-SD": 705, "TC-AH": 800, "TC-QHD": 790, "TC-TJ": 788, "TC-JT": 792, "TC-CFD": 791, "TC-SN": 625, "TC-NM": 612, "TC-GZH": 818, "TC-HUBS": 795,
	"62AU": 104, "62LA": 106, "58AU": 93, "65BR": 119, "635IN": 103, "58IN": 82, "56IN": 74, "52IN": 61, "IOP-LUMP": 0.152, "IOP-NBL": 0.149, "IOP-PEL63": 14, "IOP-PEL65": 19,
	"-PBF": 102.5, "-NHGF": 103.5, "-JMBF": 97, "-MACF": 100.5, "-BRBF": 106, "-IOCJ": 119.5, "-SSF": 87, "-FBF": 91.5, "-PBL": 114, "-NBL": 115, "IOB-": 95,
	"AS-": 96, "AS-IO": 104, "AS-IO58": 91, "AS-IO65": 118, "AS-LUMP": 9.4, "AS-PHCC": 198, "AS-HCC": 172, "AS-PCI": 139, "AS-SS": 128, "AS-COKE": 226, "AS-NEWC55": 82, "AS-NEWC60": 112,
}

var tableAnchors = map[calc.Commodity]float64{calc.Coke: 1400, calc.CokingCoal: 1350, calc.ThermalCoal: 620, "喷吹煤": 980, "无烟煤": 1080, "兰炭": 760}

// cokeRounds are the days on which coke moved, always by 50 yuan.
var cokeRounds = map[calc.Day]float64{calc.Date(2026, 9, 15): 50, calc.Date(2026, 10, 12): 50, calc.Date(2026, 10, 27): 50, calc.Date(2026, 11, 17): -50, calc.Date(2026, 11, 30): -50}

// scatter returns a fixed number from -1 to 1 for a name.
func scatter(name string) float64 {
	h := fnv.New32a()
	_, _ = h.Write([]byte(name)) // a hash cannot fail
	return float64(h.Sum32()%2001)/1000 - 1
}

// level returns where a series trades on a day.
func level(s *calc.Series, day calc.Day) float64 {
	price, matched := tableAnchors[s.Commodity]*(1+scatter(s.Code)/12), ""
	for part, anchor := range anchors {
		if strings.Contains(s.Code, part) && (len(part) > len(matched) || len(part) == len(matched) && part < matched) {
			price, matched = anchor, part
		}
	}
	if heat, ok := s.Spec.Typical(calc.Heat); ok && s.Rule == calc.Settlement {
		price = heat.InexactFloat64() * 0.112
	} else if s.Commodity == calc.IronOre && s.Unit.Currency == calc.Yuan {
		price = price*7.35 + 30 + 7*scatter(s.Markets[0])
	} else if matched == "TC-" || s.Rule == calc.Settlement && len(matched) == 4 {
		price *= 1 + scatter(s.Code)/15
	}
	if s.Commodity == calc.Coke && s.Unit.Currency == calc.Yuan {
		return cokeLevel(s, price, day)
	}
	t, phase := float64(day), 3*scatter(string(s.Commodity))
	return price * (1 + 0.035*math.Sin(t/17+phase) + 0.012*math.Sin(t/4.3+2*phase) + 0.004*scatter(string(s.Commodity)+day.String()))
}

func cokeLevel(s *calc.Series, price float64, day calc.Day) float64 {
	if s.Rule == calc.Ladder {
		price = map[string]float64{"二级": 1420, "准一级": 1520, "准一级湿熄": 1500, "准一级干熄": 1790, "一级": 1620}[s.Product] + 10*math.Round(scatter(s.Markets[0]))
		if s.Payment == calc.Acceptance {
			price += 40
		}
	}
	for round, step := range cokeRounds {
		if day >= round {
			price += step
		}
	}
	return price
}

// A quote is one made-up sample.
type quote struct {
	series                   *calc.Series
	at, delivery             time.Time
	kind                     calc.Kind
	price                    float64
	tonnes                   int
	assay, submitter, market string
	role                     calc.Role
}

var trades = []string{"青禾", "望川", "北岭", "澄江", "云岫", "松涛", "海晏", "长汀", "石泉", "远帆", "晓岚", "南浦"}

func company(role calc.Role, n int) string {
	return "示例" + trades[n%len(trades)] + map[calc.Role]string{calc.Miner: "矿业", calc.Trader: "商贸"}[role]
}

func (m *market) quote(s *calc.Series, day calc.Day, kind calc.Kind) quote {
	q := quote{series: s, kind: kind, role: calc.Trader, at: day.Time().Add(time.Duration(9*60+m.IntN(7*60)) * time.Minute)}
	if s.Commodity != calc.IronOre && s.Commodity != calc.Coke && m.IntN(2) == 0 {
		q.role = calc.Miner
	}
	q.submitter = company(q.role, m.IntN(len(trades)))
	lean := map[calc.Kind]float64{calc.Bid: -0.005, calc.Offer: 0.005}[kind]
	step := math.Min(s.Tick.InexactFloat64(), 5)
	if s.Unit.Currency == calc.Yuan {
		step = max(step, 1)
	} else if s.Rule == calc.Assessed {
		step = 0.05
	}
	q.price = tidy(math.Round(level(s, day)*(1+lean+(m.Float64()-0.5)*0.008)/step) * step)
	q.tonnes = max(1000, int(s.MinQuantity.Decimal.IntPart())) * (1 + m.IntN(4))
	if s.Delivery != nil {
		q.delivery = (day + calc.Day(s.Delivery.Min+m.IntN(s.Delivery.Max-s.Delivery.Min+1))).Time()
	}
	if s.Markets != nil {
		q.market = s.Markets[m.IntN(len(s.Markets))]
	}
	q.assay = m.assay(s)
	return q
}

// tidy drops the binary noise of arithmetic.
func tidy(v float64) float64 { return math.Round(v*1e4) / 1e4 }

// assay returns readings at or one step from the typical ones, within their ranges.
func (m *market) assay(s *calc.Series) string {
	var parts []string
	for _, l := range s.Spec {
		if !l.Min.Valid && !l.Max.Valid || s.Rule == calc.Assessed {
			continue
		}
		step := map[calc.Element]float64{calc.Sulphur: 0.01, calc.Caking: 1, calc.Strength: 1, calc.Grindability: 1, calc.Ash: 0.1, calc.Volatiles: 0.2, calc.Iron: 0.1, calc.Silica: 0.1}[l.Element]
		v := tidy(l.Value.InexactFloat64() + step*float64(m.IntN(3)-1))
		if l.Min.Valid && v < l.Min.Decimal.InexactFloat64() || l.Max.Valid && v > l.Max.Decimal.InexactFloat64() {
			v = l.Value.InexactFloat64()
		}
		parts = append(parts, fmt.Sprintf("%s:%s", l.Element, strconv.FormatFloat(v, 'f', -1, 64)))
	}
	return strings.Join(parts, " ")
}

func (q quote) terms() calc.Terms {
	if q.series.Terms == nil {
		return "出厂"
	}
	return q.series.Terms[0]
}
