package page

import (
	"cmp"
	"fmt"
	"html/template"
	"path"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report"
)

var functions = template.FuncMap{
	"link":    link,
	"say":     forPage,
	"date":    shortDate,
	"dated":   longDate,
	"clock":   func(t time.Time) string { return t.Format("15:04") },
	"groups":  groupNames,
	"join":    func(texts []string) string { return strings.Join(texts, "、") },
	"figure":  optionalFigure,
	"level":   levelClass,
	"edition": editionName,
	"spec":    plainSpec,
	"element": elementName,
	"rounded": rounded,
	"topic":   topicTitle,
	"opener":  func(place, label string) remedy { return remedy{Place: place, Label: label} },
}

// A rewording turns a command that messages give into its place on the page.
type rewording struct {
	command *regexp.Regexp
	place   string
}

// remedies are compiled on first use, since most commands show no page.
var remedies = sync.OnceValue(func() []rewording {
	return []rewording{
		{regexp.MustCompile(`请运行 correct( --[a-z]+( [\w-]+)?)*`), "请作勘误"},
		{regexp.MustCompile(`请(先?)用 correct( --period \w+)? ?`), "请${1}用“勘误”"},
		{regexp.MustCompile(`请运行 publish --date ([\d-]+)`), "请转到 $1 签发"},
		{regexp.MustCompile(`请先 publish( --period \w+)?`), "请先签发日报"},
		{regexp.MustCompile(`请运行 send( --[a-z]+ [\w-]+)*( 加上它的序号)?`), "请补发，或在“设置”页停发失效的地址"},
		{regexp.MustCompile(`(重新)?运行 mail setup(（或双击“设置邮箱”）)?`), "在“设置”页${1}设置发信邮箱"},
		{regexp.MustCompile(`用 send --eml 生成邮件`), "用“存为邮件文件”生成邮件"},
		{regexp.MustCompile(`可用 check 命令查看`), "可点文件名查看"},
		{regexp.MustCompile(`可用 changes 查看、用 strike 剔除`), "可在“变动”页查看，在“价格”页剔除"},
		{regexp.MustCompile(`请用 undo 撤销那项决定，或用 run 指明这个文件`), "请在“变动”页撤销那项决定"},
		{regexp.MustCompile(`改好工作簿后运行 run 即可`), "改好后直接签发即可"},
		{regexp.MustCompile(`请先放入工作簿并运行 run`), "请先放入工作簿"},
		{regexp.MustCompile(`请先 run，或核对 --from 和 --to|请核对 --from 和 --to`), "请核对起止日期"},
		{regexp.MustCompile(`或用 --date 指明上一期`), "或转到上一期的日期"},
		{regexp.MustCompile(`可运行 verify 查看全部`), "可在“档案”页核验，查看全部"},
		{regexp.MustCompile(`decisions 命令可列出全部决定和编号`), "“变动”页列有这一天的决定"},
		{regexp.MustCompile(`没有收件人；请在参数工作簿的“收件人”表填写`), "没有合适的收件人；请在“设置”页添加"},
		{regexp.MustCompile(`须用 --value 写明`), "须写明"},
		{regexp.MustCompile(`；请用 questions 查看，别的日期的问题请加上 --date`), ""},
		{regexp.MustCompile(`（--(reason|approver)）|，或用 --(to|sender) 指定|，行标识 \w+`), ""},
	}
})

// forPage words a message of the desk's for someone who has no command line.
func forPage(text string) string {
	for _, r := range remedies() {
		text = r.command.ReplaceAllString(text, r.place)
	}
	return text
}

// topicTitles head the questions. A topic that is not here goes by its level.
var topicTitles = map[calc.Topic]string{
	calc.UnreadableRow:    "读不出的行",
	calc.NoSeries:         "没有对应的指数",
	calc.AssumedTerms:     "价格属性不明",
	calc.UntypedRows:      "样本类型不明",
	calc.MissingParameter: "缺少参数",
	calc.PossibleRepeat:   "疑似重复的成交",
	calc.OutlierFound:     "离群值",
	calc.ZeroSpread:       "离群值",
	calc.FarPrice:         "偏离较大的样本",
	calc.MixedPayment:     "付款方式不一",
	calc.JudgementRefused: "主观判断未采用",
	calc.JudgementUnused:  "主观判断未采用",
	calc.JudgementDoubted: "主观判断不合常理",
	calc.HintedFirm:       "可能公开企业名称",
	calc.ImportDoubted:    "历史价格不合常理",
	calc.MixedHeats:       "同一品名有两种煤",
	calc.Followed:         "按相关市场推算",
	calc.CarriedOver:      "沿用上期价格",
	calc.LargeMove:        "涨跌较大",
	calc.Dominance:        "一家的权重过高",
	calc.LongStreak:       "一家长期占过半权重",
	calc.ExampleParameter: "用到示例参数",
	calc.ReviewDue:        "复核到期",
	calc.UnknownSubmitter: "未登记的提交者",
	calc.OftenExcluded:    "常被剔除的提交者",
	calc.NoHolidayTable:   "缺少节假日表",
	calc.ImplausiblePrice: "价格不合常理",
	calc.UnknownRole:      "提交者类型不明",
	calc.OneSubmitter:     "涨跌系于一家",
	calc.NotBorneOut:      "涨跌缺少佐证",
	calc.MembersChanged:   "成分有变",
	calc.NarrowerBands:    "升贴水区间变窄",
	calc.OutsideBands:     "超出升贴水区间",
	calc.OddMoisture:      "水分异常",
	calc.StaleBase:        "基准价格过旧",
	calc.Suspension:       "暂停发布",
	report.Drifted:        "已发布的价格会不同",

	"no-table":                    "读不懂的表格",
	"unknown-column":              "列的含义不明",
	"missing-fact":                "表里缺少信息",
	"unknown-word":                "不认识的词",
	"unclear-row":                 "意思不明的行",
	"doubtful-cell":               "可疑的单元格",
	"skipped-rows":                "未读取的行",
	"stray-date":                  "可疑的日期",
	"file-overlap":                "文件之间有重叠",
	"file-replaced":               "同名文件",
	"file-not-read":               "未读取的文件",
	"day-unpublished":             "还有日期未发布",
	"release-unsent":              "邮件还没有发出",
	"parameter-reaches-published": "参数改动涉及已发布的日期",
	"amendment-contradicted":      "改过的值又有变化",
	"doubtful-parameter":          "参数工作簿",
	"named-firm":                  "评述提到了企业",
	"unannounced-change":          "方法变更没有公告",
	"base-ended":                  "基准指数停止发布",
	"short-notice":                "公告期不足",
	"cessation-not-entered":       "已公告停止的指数仍在发布",
}

func topicTitle(topic calc.Topic) string { return cmp.Or(topicTitles[topic], "请确认") }

func levelClass(l calc.Level) string {
	return map[calc.Level]string{calc.Info: "info", calc.Check: "check", calc.Serious: "serious"}[l]
}

func shortDate(day calc.Day) string { return day.Time().Format("1月2日") }

// spanName names the day, week or month of a report.
func spanName(period calc.Period, day calc.Day) string {
	first, last := period.Span(day)
	if first == last {
		return shortDate(day)
	}
	return shortDate(first) + "至" + shortDate(last)
}

func longDate(day calc.Day) string {
	weekday := []rune("日一二三四五六")[day.Time().Weekday()]
	return fmt.Sprintf("%s 周%c", day.Time().Format("2006年1月2日"), weekday)
}

func groupNames(groups []calc.Group) string {
	names := make([]string, len(groups))
	for i, group := range groups {
		names[i] = string(group)
	}
	return strings.Join(names, "、")
}

func editionName(period calc.Period) string { return kindName(report.ReleaseKind(period)) }

func kindName(kind report.ReleaseKind) string {
	names := map[report.ReleaseKind]string{
		report.WeeklyRelease: "周报", report.MonthlyRelease: "月报", report.NoticeRelease: "公告",
	}
	return cmp.Or(names[kind], "日报")
}

// formatName names a file by its kind.
func formatName(name string) string {
	names := map[string]string{".pdf": "PDF", ".xlsx": "Excel", ".html": "网页", ".png": "长图", ".txt": "文字"}
	return cmp.Or(names[path.Ext(name)], path.Base(name))
}

var elementNames = map[calc.Element]string{
	calc.Ash: "灰分", calc.Volatiles: "挥发分", calc.Sulphur: "硫分", calc.Caking: "黏结指数",
	calc.Strength: "反应后强度", calc.Moisture: "水分", calc.Heat: "发热量", calc.Grindability: "可磨性",
	calc.Iron: "铁", calc.Silica: "硅", calc.Alumina: "铝", calc.Phosphorus: "磷",
}

// elementName puts an element's name before its symbol, and leaves any other text as it is.
func elementName(symbol string) string {
	return strings.TrimSpace(elementNames[calc.Element(symbol)] + " " + symbol)
}

var specRange = regexp.MustCompile(`\[([\d.]+),([\d.]+)\]`)

// plainSpec writes A=13[12.5,13.5] as A 13（12.5–13.5）.
func plainSpec(spec string) string {
	return strings.ReplaceAll(specRange.ReplaceAllString(spec, "（$1–$2）"), "=", " ")
}

const noFigure = "—"

func optionalFigure(value decimal.NullDecimal) string {
	if !value.Valid {
		return noFigure
	}
	return value.Decimal.String()
}

// rounded writes a mean or a fence with two decimals, or four if it is as small as a premium.
func rounded(value decimal.Decimal) string {
	if value.Abs().LessThan(decimal.NewFromInt(1)) {
		return value.Round(4).String()
	}
	return value.Round(2).String()
}

// fixed writes a price with the decimals of its tick, and never rounds it.
func fixed(value decimal.Decimal, places int32) string {
	if !value.Equal(value.Round(places)) {
		return value.String()
	}
	return value.StringFixed(places)
}

func signed(text string, sign int) string {
	if sign > 0 {
		return "+" + text
	}
	return text
}

// direction returns the class that colours a move: red up, green down.
func direction(sign int) string { return [...]string{"down", "flat", "up"}[sign+1] }
