package cells

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

var foreignFormats = [...]struct{ magic, name string }{
	{"%PDF", "PDF 文件"}, {"\x89PNG", "图片"}, {"\xFF\xD8\xFF", "图片"}, {"GIF8", "图片"},
	{"Rar!", "压缩包"}, {"7z\xBC\xAF", "压缩包"}, {"\x1F\x8B", "压缩包"}, {`{\rtf`, "RTF 文档"},
}

// decodeText returns a text file in UTF-8, from UTF-8, UTF-16 or GB18030.
func decodeText(data []byte) (string, error) {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return "", refuse(Foreign, "这是"+format.name+"，不是工作簿")
		}
	}
	head := data[:min(len(data), 4096)]
	if len(bytes.Trim(head, "\x00")) == 0 {
		return "", damaged("内容还没有写入")
	}
	text := string(data)
	if from := encodingOf(data, head); from != nil {
		decoded, err := from.NewDecoder().Bytes(data)
		if text = string(decoded); err != nil {
			text = "\uFFFD"
		}
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1A\x00")
	garbled := func(r rune) bool { return r < '\t' || r == utf8.RuneError }
	bad := strings.IndexFunc(text, garbled)
	if sample := text[:min(len(text), 4096)]; bad >= 0 && len(strings.FieldsFunc(sample, func(r rune) bool { return r < '\t' })) > 3+len(sample)/400 {
		return "", refuse(Encrypted, "内容不是任何一种工作簿，很可能被公司的加密软件（如亿赛通、天锐绿盾）加密")
	}
	if bad >= 0 {
		return "", damaged("第 " + strconv.Itoa(strings.Count(text[:bad], "\n")+1) + " 行有乱码，编码不是 UTF-8、UTF-16 或 GB18030")
	}
	if strings.TrimSpace(text) == "" {
		return "", refuse(Empty, "文件里只有空白")
	}
	return text, nil
}

// encodingOf returns nil for UTF-8, sound or not.
func encodingOf(data, head []byte) encoding.Encoding {
	var zeros [2]int // UTF-16 without a mark shows in the high bytes of digits and separators
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE")), zeros[1] > len(head)/16 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xFE\xFF")), zeros[0] > len(head)/16 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), bytes.HasPrefix(data, []byte("\xEF\xBB\xBF")), mostlyUTF8(head):
		return nil
	default:
		return simplifiedchinese.GB18030
	}
}

// mostlyUTF8 tells UTF-8 with a few bad bytes from GB18030, which would decode
// much of it into wrong characters without complaint.
func mostlyUTF8(head []byte) bool {
	good, bad := 0, 0
	for _, r := range string(head) {
		if r == utf8.RuneError {
			bad++
		} else if r >= 0x800 {
			good++
		}
	}
	return good > 4*bad && good > 4
}
