// Package regexp is the standard package of that name, but compiles a pattern when it
// is first used. The readers have hundreds of patterns, and most commands need none.
package regexp

import (
	"regexp"
	"sync"
	"testing"
)

// A Regexp has the methods of the standard one that are in use here.
type Regexp struct{ compiled func() *regexp.Regexp }

// MustCompile returns a pattern. A test compiles it at once, so that a faulty one
// fails its package's tests, whether or not they use it.
func MustCompile(pattern string) *Regexp {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	if testing.Testing() {
		compiled()
	}
	return &Regexp{compiled: compiled}
}

// MatchString reports whether text has a match.
func (r *Regexp) MatchString(text string) bool { return r.compiled().MatchString(text) }

// FindString returns the first match.
func (r *Regexp) FindString(text string) string { return r.compiled().FindString(text) }

// FindStringSubmatch returns the first match and its groups.
func (r *Regexp) FindStringSubmatch(text string) []string {
	return r.compiled().FindStringSubmatch(text)
}

// FindStringSubmatchIndex returns where the first match and its groups are.
func (r *Regexp) FindStringSubmatchIndex(text string) []int {
	return r.compiled().FindStringSubmatchIndex(text)
}

// FindAllString returns n matches, or all if n is negative.
func (r *Regexp) FindAllString(text string, n int) []string {
	return r.compiled().FindAllString(text, n)
}

// FindAllStringIndex returns where n matches are.
func (r *Regexp) FindAllStringIndex(text string, n int) [][]int {
	return r.compiled().FindAllStringIndex(text, n)
}

// FindAllStringSubmatch returns n matches with their groups.
func (r *Regexp) FindAllStringSubmatch(text string, n int) [][]string {
	return r.compiled().FindAllStringSubmatch(text, n)
}

// FindAllStringSubmatchIndex returns where n matches and their groups are.
func (r *Regexp) FindAllStringSubmatchIndex(text string, n int) [][]int {
	return r.compiled().FindAllStringSubmatchIndex(text, n)
}

// ReplaceAllString replaces every match, with $1 standing for its first group.
func (r *Regexp) ReplaceAllString(text, replacement string) string {
	return r.compiled().ReplaceAllString(text, replacement)
}

// ReplaceAllStringFunc replaces every match by what a function makes of it.
func (r *Regexp) ReplaceAllStringFunc(text string, replace func(string) string) string {
	return r.compiled().ReplaceAllStringFunc(text, replace)
}

// Split cuts text at the matches, into n parts at most.
func (r *Regexp) Split(text string, n int) []string { return r.compiled().Split(text, n) }
