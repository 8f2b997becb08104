#!/usr/bin/env python3
"""Write legacy.xls, the made-up BIFF8 workbook that the tests read. Needs xlwt."""
import datetime
from pathlib import Path

import xlwt

book = xlwt.Workbook(encoding="utf-8")
sheet = book.add_sheet("样本")
sheet.write_merge(0, 1, 0, 2, "标题")
for column, value in enumerate([1520, -35, 1461.6, -0.25, 7.5 * 278.27, True]):
    sheet.write(2, column, value)
sheet.write(3, 0, datetime.datetime(2026, 11, 18, 17, 0, 0), xlwt.easyxf(num_format_str='yyyy"年"m"月"d"日"'))
sheet.write(3, 1, 0.13, xlwt.easyxf(num_format_str="0%"))
sheet.row(3).set_cell_error(2, "#DIV/0!")
sheet.row(3).hidden = True
sheet.write(4, 0, "a" * 9000)  # both run over into CONTINUE records
sheet.write(4, 1, "煤" * 5000 + "end")
book.add_sheet("旧").visibility = 1
book.save(Path(__file__).with_name("legacy.xls"))
