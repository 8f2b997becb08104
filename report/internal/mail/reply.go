package mail

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"

	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A step is the part of the conversation that a reply answers.
type step int

const (
	greeting step = iota
	loggingIn
	namingSender
	namingReader
	sendingData
)

// A reply is a server's answer.
type reply struct {
	status int
	text   string
}

func newReply(status int, text string) reply {
	if !utf8.ValidString(text) {
		// Chinese providers answer in GBK. The decoder replaces what it cannot read.
		text, _ = simplifiedchinese.GB18030.NewDecoder().String(text)
	}
	return reply{status: status, text: words.Tidy(text)}
}

func (r reply) String() string { return fmt.Sprintf("%d %s", r.status, r.text) }

func (r reply) temporary() bool { return r.status/100 == 4 }

// closing is the status with which a server announces that it hangs up.
const closing = 421

// connectionSpent is NetEase's "too many messages on this connection".
var connectionSpent = anyOf(`MI:DMC`, `RP:DRC`)

// wantsNewConnection reports whether a fresh connection may be all that it takes.
func (r reply) wantsNewConnection() bool {
	_, known := r.meaning()
	return connectionSpent.MatchString(r.text) || r.status == closing && !known
}

func anyOf(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile("(?i)" + strings.Join(patterns, "|"))
}

// meanings are the providers' wordings; the first that matches counts. The status
// alone tells little: QQ answers 550 to a wrong address, a rate and spam alike,
// and may refuse the sender only after the reader is named.
var meanings = []struct {
	code    Code
	wording *regexp.Regexp
}{
	{code: LoginRetired, wording: anyOf(`\b5\.7\.30\b`, `basic authentication is (disabled|not)`)},
	{code: LoginDisabled, wording: anyOf(`user has no permission`, `SmtpClientAuthentication`)},
	{code: LoginLocked, wording: anyOf(`too much fail authentication`, `authentication failure\[1\]`)},
	{code: SenderDiffers, wording: anyOf(
		`must be same as authorization user`, // QQ
		`must equal authorized user`,         // NetEase
		`conform with authentication`,        // Ali
		`is non-local account`,               // Ali
		`SendAsDenied`,                       // Microsoft
		`\b5\.7\.60\b`,
	)},
	// QQ's refusal of a login lists its possible causes, frequency among them.
	{code: Login, wording: anyOf(
		`^53[045] `, `login fail`, `authentication (fail|unsuccessful|(is )?required)`,
		`need EHLO and AUTH`, `\b5\.7\.57\b`,
	)},
	{code: RecipientLater, wording: anyOf(
		`mailbox (is )?full`, `\b[45]\.2\.2\b`, `邮箱已满`,
		`mailbox unavailable or access denied`, // QQ: this reader is getting too much mail
	)},
	{code: Rate, wording: anyOf(
		`frequency`, `connection denied`, // QQ
		`\b(HL:(ICC|IFC|IFQ|ITC|IHU|REP)|MI:(SFQ|STC|DMC|CEL|CCL)|RP:(QRC|TRC|RCL|DRC|CEL|CCL))\b`,
		`RCPT.* maximum threshold`, `behaviour spam`, // Ali
		`SubmissionQuotaExceeded`, `concurrent connections`, `thread limit`, // Microsoft
		`\brate ?limit`, `submission rate`, `sending (quota|limit)`, `too frequent`,
		`too (many|much) (connect|messages|mails|recipient)`, `频率`, `频繁`,
	)},
	{code: SenderBarred, wording: anyOf(
		`allowed to send`, `"MAIL FROM.{0,2} mailbox unavailable`, // Ali
		`spam sender`, `sender (address |is )?(rejected|denied|blocked)`,
		`OutboundSpam`, `\b5\.1\.8\b`, `\b(WM:BL[IU]|MI:SPB)\b`,
	)},
	{code: TooLarge, wording: anyOf(
		`\b5\.3\.4\b`, `too (large|big)`, `message size`, `mailsize`, `length of .* threshold`,
	)},
	{code: Spam, wording: anyOf(`\bDT:SPM\b`, `content denied`, `\bspam\b`, `垃圾邮件`)},
	{code: Recipient, wording: anyOf(
		`\b5\.1\.(1|2|3|10)\b`, `not found`, `no such`, `user unknown`, `unknown user`,
		`invalid (user|recipient)`, `n(o|')t exist`, `non-existent`, `rejected by recipient`,
		`"RCPT TO.{0,2} mailbox unavailable`, `allowed to receive`, `不存在`,
	)},
}

// quoted finds the addresses and links in a reply, whose words mean nothing.
var quoted = regexp.MustCompile(`[\w.+-]+@[\w.-]+|https?://\S+`)

func (r reply) meaning() (code Code, known bool) {
	text := quoted.ReplaceAllString(r.String(), "")
	for _, meaning := range meanings {
		if meaning.wording.MatchString(text) {
			return meaning.code, true
		}
	}
	return "", false
}

// fault explains a refusal by its wording, or else by what was refused.
func (r reply) fault(at step) *Fault {
	fault := &Fault{Detail: r.String(), reply: r}
	code, known := r.meaning()
	fault.Code = code
	readerIsNamed := at >= namingReader
	if !known || !fault.Stops() && !readerIsNamed {
		fault.Code = r.guess(at)
		fault.guessed = true
	}
	if fault.Code == Recipient && r.temporary() {
		fault.Code = RecipientLater
	}
	return fault
}

func (r reply) guess(at step) Code {
	switch {
	case at == greeting || r.status == closing:
		return Unavailable
	case at >= namingReader:
		return Recipient
	case r.temporary():
		return Unavailable
	case at == loggingIn:
		return Login
	default:
		return SenderDiffers
	}
}
