#!/usr/bin/env python3
"""Cut Noto Sans SC down to the two fonts that the PDF embeds. Needs fontTools.

usage: subset.py NotoSansSC_400Regular.ttf NotoSansSC_700Bold.ttf

The originals are in the npm package @expo-google-fonts/noto-sans-sc 0.4.3.
Regular keeps GBK, which covers Chinese company and place names. Bold, used for
headings only, keeps GB2312; a heading with a rarer character is set in regular.
"""
import sys
from pathlib import Path

from fontTools import subset


def encodable(codec):
    return [c for c in range(0x20, 0xFFFE) if chr(c).encode(codec, "ignore")]


SYMBOLS = [*range(0xA0, 0x100), *map(ord, "–—−•·✓▲▼□€")]
options = subset.Options(layout_features=[], hinting=False, notdef_outline=True, name_IDs=["*"])
options.drop_tables += ["GSUB", "GPOS", "GDEF", "BASE", "vhea", "vmtx", "STAT"]
for source, name, codec in zip(sys.argv[1:], ("regular", "bold"), ("gbk", "gb2312")):
    font = subset.load_font(source, options)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=encodable(codec) + SYMBOLS)
    cutter.subset(font)
    subset.save_font(font, str(Path(__file__).with_name(f"NotoSansSC-{name}.ttf")), options)
