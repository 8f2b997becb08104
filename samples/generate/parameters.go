package main

import (
	"strings"

	"priceindex/calc"
)

// parameters returns what the fictional team has entered. It has left the
// composite's weights as examples, so that the demo shows that warning.
func parameters() (sheets []*sheet) {
	var register strings.Builder
	for n := range trades {
		for _, role := range []calc.Role{calc.Miner, calc.Trader} {
			register.WriteString("\n" + company(role, n) + "|" + string(role) + "|已签|正常|2026-08-20")
		}
	}
	for _, text := range []string{
		"设置\n项目|内容\n发布单位|示例价格研究中心\n联系方式|price@example.com\n编制人|示例分析员\n示例数据|是",
		"升贴水\n生效日期|适用|指标|下限|上限|每档价值" + dated(`冶金焦|A|12.5|13.5|4 冶金焦|S|0.65|0.75|3 冶金焦|CSR|50|70|8
			国产炼焦煤|A|8|12|3 国产炼焦煤|S|0.3|1.3|2.5 国产炼焦煤|S|1.3|2.8|1.5 国产炼焦煤|V|15|37|0.4 国产炼焦煤|G|40|95|3
			远期炼焦煤|A|8|10.5|0.3 远期炼焦煤|S|0.4|0.7|0.2 远期炼焦煤|V|18.8|35|0.1 远期炼焦煤|CSR|30|70|1
			远期喷吹煤|A|7|12|0.2 远期喷吹煤|S|0.3|0.75|0.1 远期喷吹煤|V|9|19|0.05 远期喷吹煤|HGI|60|88|0.15
			远期铁矿石|Fe|50|68|1.8 远期铁矿石|SiO2|0|12|0.9 远期铁矿石|Al2O3|0|10|2.2 远期铁矿石|P|0|0.15|0.4
			港口铁矿石|Fe|50|68|13 港口铁矿石|SiO2|0|12|7 港口铁矿石|Al2O3|0|10|16 港口铁矿石|P|0|0.15|3`),
		"参数\n生效日期|名称|适用|对象|数值" + dated(`贴现息|冶金焦||20 贴现息|国产炼焦煤||18 坑口权重|动力煤估价||0.65 汇率|||7.08 港杂费|||30
			海运费|AS-IO62-FOB-C||10.2 海运费|AS-IO65-FOB-C||23.5 方法已复核|||1`),
		"品牌\n生效日期|品名|归入指数|典型指标" + dated(`PBF||Fe61.5/SiO2:4/Al2O3:2.3/P0.1/S0.02/MT9 NHGF||Fe62.2/SiO2:4.4/Al2O3:2.4/P0.09/S0.02/MT8
			JMBF||Fe60.4/SiO2:4.8/Al2O3:3/P0.12/S0.02/MT8 MACF||Fe60.8/SiO2:4.6/Al2O3:2.3/P0.08/S0.02/MT8 BRBF||Fe62.5/SiO2:5/Al2O3:1.6/P0.07/MT8
			IOCJ||Fe65/SiO2:2.4/Al2O3:1.4/P0.07/MT8.5 SSF||Fe56.6/SiO2:6.3/Al2O3:2.9/P0.06/S0.03/MT9 FBF||Fe58.2/SiO2:5.7/Al2O3:2.4/P0.07/S0.03/MT8
			PBL||Fe62.4/SiO2:3.5/Al2O3:1.5/P0.08/S0.02/MT4 NBL||Fe62.7/SiO2:3.8/Al2O3:1.5/P0.08/S0.02/MT4`),
		"相关市场\n指数|相关指数\nCK-TJ-PC-G1|CK-RZ-PC-G1\nCK-TJ-PC-G1|CK-RZ-CK-Q1\nCK-QD-CK-Q1|CK-RZ-CK-Q1\nCK-RZ-CK-Q1|CK-QD-CK-Q1\nCC-MS|CC-LS\nFC-PMV|FC-PLV",
		"主观判断\n日期|指数|价格|原因类别|依据|判断人|审核人\n2026-11-30|CC-GAS-YA|900|政策|当地煤矿因安全检查停止销售，参考山东气煤的走势（虚构）|示例分析员|示例主管",
		"提交者\n提交者|类型|协议|状态|最近复核" + register.String(),
		"市场规模\n指数|年交易量（万吨）|来源\nCC-LS|900|虚构\nCK-RZ-CK-Q1|450|虚构\nIO-62AU|30000|虚构",
		"投诉\n收到日期|类型|提出方|指数|内容|答复日期|处理结果\n2026-10-13|澄清请求|示例钢铁|CK-RZ-CK-Q1|询问 10 月 12 日上涨的依据|2026-10-14|已书面说明",
		"收件人\n邮箱|姓名|角色\nreader@example.com|示例订户|订户\nreviewer@example.com|示例主管|审核人",
	} {
		lines := strings.Split(text, "\n")
		s := &sheet{name: lines[0]}
		for _, line := range lines[1:] {
			var cells row
			for cell := range strings.SplitSeq(line, "|") {
				cells = append(cells, cell)
			}
			s.add(cells...)
		}
		sheets = append(sheets, s)
	}
	return sheets
}

// dated puts one effective date before each of the rows in a list.
func dated(rows string) string {
	return "\n2026-08-01|" + strings.Join(strings.Fields(rows), "\n2026-08-01|")
}
