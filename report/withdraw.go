package report

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"priceindex/report/internal/intake"
)

// Withdraw takes files back, by the names that notes give them or by their
// paths, and then runs. With latestOnly, a file's previous version counts again.
// The archive keeps the files, and published prices do not change.
func (d *Desk) Withdraw(names []string, latestOnly bool) (summary *Summary, err error) {
	err = d.visit(existing, func(s *session) error {
		for _, given := range names {
			name, err := s.knownAs(given)
			if err != nil {
				return err
			}
			s.Intake.Withdraw(name, latestOnly)
		}
		summary, err = s.run(RunOptions{})
		return err
	})
	return summary, err
}

func (s *session) knownAs(given string) (string, error) {
	known := slices.Sorted(maps.Keys(intake.Latest(s.Store)))
	given = filepath.ToSlash(given)
	for _, matches := range []func(string) bool{
		func(name string) bool { return name == given },
		func(name string) bool { return strings.HasSuffix(given, "/"+name) && strings.Contains(name, "/") },
		func(name string) bool { return strings.HasSuffix(given, "/"+name) },
		func(name string) bool { return path.Base(name) == path.Base(given) },
	} {
		found := slices.DeleteFunc(slices.Clone(known), func(name string) bool { return !matches(name) })
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return "", fmt.Errorf("“%s”可能指 %s；请写出其中一个的全名", given, strings.Join(found, "、"))
		}
	}
	const shown = 10
	return "", fmt.Errorf("工作台没有读过“%s”，或它已被撤回。读过的文件有：%s", given, strings.Join(known[max(0, len(known)-shown):], "、"))
}
