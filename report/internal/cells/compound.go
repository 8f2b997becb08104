package cells

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/richardlehane/mscfb"
)

// readCompound opens an OLE compound file: a legacy workbook, or an encrypted one.
func readCompound(data []byte, b *budget) (sheets []*Sheet, err error) {
	defer func() { // mscfb trusts the sizes in a file, and some damage makes it panic
		if recover() != nil {
			sheets, err = nil, damaged("旧版工作簿的结构损坏")
		}
	}()
	if !plausibleHeader(data) {
		return nil, damaged("旧版工作簿的文件头损坏")
	}
	file, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, damaged("旧版工作簿的目录无法读取")
	}
	err = refuse(Foreign, "这是 Office 文件，但不是工作簿")
	for _, entry := range file.File {
		switch {
		case entry.Name == "EncryptedPackage":
			return nil, errPassword
		case entry.Name == "Book":
			err = errAncient
		case entry.Name != "Workbook" && entry.Name != "WORKBOOK" || len(entry.Path) > 0:
		case entry.Size < 0 || entry.Size > int64(len(data)):
			return nil, damaged("旧版工作簿中途截断")
		default:
			stream := make([]byte, entry.Size)
			if _, err := io.ReadFull(entry, stream); err != nil {
				return nil, damaged("旧版工作簿中途截断")
			}
			return readBIFF(stream, b)
		}
	}
	return nil, err
}

var (
	errPassword = refuse(Encrypted, "工作簿设有打开密码")
	errAncient  = refuse(Foreign, "这是 Excel 95 或更早的格式")
)

// plausibleHeader checks the sector counts, by which mscfb allocates.
func plausibleHeader(data []byte) bool {
	const sector = 512
	if len(data) < sector {
		return false
	}
	for _, offset := range [...]int{40, 44, 64, 72} {
		if int64(binary.LittleEndian.Uint32(data[offset:])) > int64(len(data)/sector) {
			return false
		}
	}
	return true
}
