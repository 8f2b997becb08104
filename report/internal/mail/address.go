package mail

import (
	"fmt"
	netmail "net/mail"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
	"golang.org/x/text/width"

	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// addressShape finds what could be an address among a name and punctuation.
var addressShape = regexp.MustCompile(`[^\s<>()\[\]",;:、@]+@[^\s<>()\[\]",;:、@]+`)

// Address returns the one address in a text, such as "张三 <a@example.com>", with
// its domain in ASCII. Its error gives the remedy.
func Address(text string) (string, error) {
	plain := plainly(text)
	found := addressShape.FindString(plain)
	if strings.Count(plain, "@") == 1 && standsApart(found, plain) {
		if address, ok := canonical(found); ok {
			return address, nil
		}
	}
	return "", fmt.Errorf("“%s”不是邮箱地址；请写成 name@example.com，一格一个", words.Tidy(text))
}

// plainly undoes what a Chinese keyboard and pasting do to an address.
func plainly(text string) string {
	return width.Fold.String(strings.ReplaceAll(words.Tidy(text), "。", "."))
}

// standsApart reports whether the text around an address cannot be a part of it.
// "li ming@example.com" must not be taken for ming's address.
func standsApart(address, text string) bool {
	before, after, _ := strings.Cut(text, address)
	if strings.HasSuffix(before, "<") && strings.HasPrefix(after, ">") {
		return true
	}
	around := strings.TrimSuffix(strings.ToLower(before), "mailto:") + after
	return !strings.ContainsFunc(around, func(r rune) bool {
		return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
	})
}

// nameRunOn is a domain such as example.com张三, which IDNA would accept.
var nameRunOn = regexp.MustCompile(`\.[A-Za-z]+[^\x00-\x7F][^.]*$`)

func canonical(found string) (address string, ok bool) {
	local, domain, _ := strings.Cut(found, "@")
	if nameRunOn.MatchString(domain) {
		return "", false
	}
	domain, err := idna.Lookup.ToASCII(strings.TrimRight(domain, "."))
	if err != nil {
		return "", false
	}
	address = local + "@" + domain
	_, err = netmail.ParseAddress(address)
	return address, err == nil
}

// asciiShape finds an address with a name run into it, as in 张三a@example.com.
var asciiShape = regexp.MustCompile(`[\w.+'-]+@[\w.-]+`)

// Mailboxes returns a key for each mailbox that a text might mean, even if it
// is no valid address. Spellings that reach one mailbox share a key: case, width,
// quotes and a "+tag" are ignored. It is for keeping mail from someone.
func Mailboxes(text string) []string {
	typed := plainly(text)
	closedUp := strings.NewReplacer(`"`, "", " @ ", "@", " @", "@", "@ ", "@").Replace(typed)
	var keys []string
	for _, shape := range []*regexp.Regexp{addressShape, asciiShape} {
		for _, found := range shape.FindAllString(typed+" "+closedUp, -1) {
			if address, ok := canonical(found); ok {
				keys = append(keys, mailboxKey(address))
			}
		}
	}
	return keys
}

func mailboxKey(address string) string {
	local, domain, _ := strings.Cut(strings.ToLower(address), "@")
	local, _, _ = strings.Cut(local, "+")
	return strings.Trim(local, "'") + "@" + domain
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
