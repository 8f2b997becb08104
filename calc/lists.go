package calc

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"
)

// filter returns the items that pass a test, or nil.
func filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for i, item := range items {
		if !keep(item) {
			continue
		}
		if kept == nil { // mostly the rest are kept too
			kept = make([]T, 0, len(items)-i)
		}
		kept = append(kept, item)
	}
	return slices.Clip(kept)
}

func groupBy[T any, K comparable](items []T, key func(T) K) map[K][]T {
	groups := map[K][]T{}
	for _, item := range items {
		k := key(item)
		groups[k] = append(groups[k], item)
	}
	return groups
}

// groupInOrder returns the groups in the order in which they first appear.
func groupInOrder[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	at := map[K]int{}
	for _, item := range items {
		k := key(item)
		i, seen := at[k]
		if !seen {
			i = len(groups)
			at[k] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

// distinct keeps the first of each item.
func distinct[T comparable](items []T) []T {
	seen := make(map[T]bool, len(items))
	return filter(items, func(item T) bool {
		first := !seen[item]
		seen[item] = true
		return first
	})
}

func sortedSet[T cmp.Ordered](items []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(items)))
}

func sortedKeys[K cmp.Ordered, V any](m map[K]V) []K { return slices.Sorted(maps.Keys(m)) }

func partyOf(e *Entry) string { return e.party }

func kindOf(e *Entry) Kind { return e.Sample.kind() }

func byParty(entries []*Entry) map[string][]*Entry { return groupBy(entries, partyOf) }

func notOf(entries []*Entry, party string) []*Entry {
	return filter(entries, func(e *Entry) bool { return e.party != party })
}

func ofKind(entries []*Entry, kinds ...Kind) []*Entry {
	return filter(entries, func(e *Entry) bool { return slices.Contains(kinds, kindOf(e)) })
}

func except(entries, gone []*Entry) []*Entry {
	left := make(map[*Entry]bool, len(gone))
	for _, e := range gone {
		left[e] = true
	}
	return filter(entries, func(e *Entry) bool { return !left[e] })
}

func samplesOf(entries []*Entry) []*Sample {
	samples := make([]*Sample, len(entries))
	for i, e := range entries {
		samples[i] = e.Sample
	}
	return samples
}

func prices(entries []*Entry) []decimal.Decimal {
	values := make([]decimal.Decimal, len(entries))
	for i, e := range entries {
		values[i] = e.Price.Decimal
	}
	return values
}

func meanPrice(entries []*Entry) decimal.Decimal {
	if len(entries) == 1 {
		return entries[0].Price.Decimal
	}
	return mean(prices(entries)).round(normalisedPlaces)
}
