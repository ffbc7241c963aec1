import type { Role } from './options.ts';

/** What a heading can name. `tickVolume` stands in for a volume that is absent or all zero. */
export type Meaning = Role | 'tickVolume';

/**
 * Headings as English, German, French, Spanish, Portuguese, Italian, Dutch, Nordic, Polish, Turkish, Russian, Chinese,
 * Japanese and Korean exports write them. Each meaning has its tiers, the surest first.
 */
const VOCABULARY: Record<Meaning, string[]> = {
  date: [
    'opentime starttime timeopen periodstart timeperiodstart begin start',
    'unix epoch unixtime unixtimestamp timestamp ts',
    `date datetime day tradedate dt dtyyyymmdd datum fecha data dato tarih séance дата 日期 交易日期 日付 日時 年月日
     날짜 일자`,
    't d',
  ],
  time: ['time zeit uhrzeit heure hora ora tijd tid czas godzina saat время 时间 時間 時刻 시간'],
  open: [
    `open opening o eröffnung eröffn eröffnungskurs erster ouverture ouv apertura abertura openingskoers öppning
     öppningskurs otwarcie açılış открытие открытия откр 开盘 开盘价 開盤 開盤價 始値 시가`,
    'first premier',
  ],
  high: [
    `high h hi highest max maximum hoch höchst höchstkurs tageshoch haut plushaut máximo máxima massimo hoog hoogste
     högsta najwyższy yüksek максимум макс максимальная 最高 最高价 最高價 高値 고가`,
  ],
  low: [
    `low l lo lowest min minimum tief tiefst tiefstkurs tagestief bas plusbas mínimo mínima laag laagste lägsta
     najniższy düşük минимум мин минимальная 最低 最低价 最低價 安値 저가`,
  ],
  close: [
    `close closing c closelast schluss schlusskurs clôture fermeture cierre fechamento fecho chiusura slot slotkoers
     stängning stängningskurs zamknięcie kapanış закрытие закрытия закр 收盘 收盘价 收盤 收盤價 收市 終値 종가`,
    'last latest zuletzt letzter dernier último laatste senaste ostatnio şimdi последняя',
    'ltp settle settlement',
    'price kurs cours precio preço prezzo koers цена 价格',
  ],
  adjClose: [
    `adjclose adjustedclose closeadj closeadjusted adjschluss cierreajustado fechamentoajustado clôtureajustée
     chiusuraaggiustata 調整後終値`,
  ],
  volume: [
    `volume vol v realvolume basevolume totalvolume volumen volumi wolumen volym hacim hac stück объем 成交量 交易量
     出来高 売買高 거래량`,
    'volumefrom sharestraded totaltradedquantity tottrdqty noofshares quantity qty',
  ],
  tickVolume: ['tickvol tickvolume'],
  symbol: ['symbol ticker sym pair instrument code tscode secid name símbolo тикер 代码 股票代码 銘柄コード'],
};

/** Words that add nothing to a heading, as in `Open Price` or `Cours de clôture`. */
const NEUTRAL = wordSet(`price px kurs cours prix precio preço prezzo цена day daily today s de di da du usd eur gbp jpy
  inr utc gmt`);

/** Words that make a heading something else, as in `Prev. Close` or `Volume MA`. */
const DERIVED =
  wordSet(`prev previous prior pre yesterday vortag anterior change chg pct percent return diff ratio ma sma
  ema avg average int interest time date week wk w year ytd taker buy sell up down delta oscillator profile weighted`);

export interface Match {
  meaning: Meaning;
  /** Lower is surer. */
  rank: number;
  /** The rest of a heading such as `Bid Close`, which the bar's other prices must share. */
  qualifier: string;
}

const QUALIFIED_RANK = 10;

const MATCHES = new Map<string, Match>();
for (const [meaning, tiers] of Object.entries(VOCABULARY) as [Meaning, string[]][]) {
  tiers.forEach((tier, rank) => {
    for (const word of wordSet(tier)) MATCHES.set(word, { meaning, rank, qualifier: '' });
  });
}

/** Lower case without accents, so that spellings of one word compare equal. */
export function foldText(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss').replaceAll('ı', 'i');
}

function wordSet(words: string): Set<string> {
  return new Set(foldText(words).split(/\s+/));
}

/** What a heading names, if anything. */
export function matchOf(heading: string): Match | undefined {
  if (heading.length > 80 || heading.includes('%')) return undefined;
  const spaced = heading.replace(/^\d[a-z]?\. /, '').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const all: string[] = foldText(spaced).match(/[\p{L}\d]+/gu) ?? [];
  const words = all.filter((word) => !NEUTRAL.has(word));
  const exact = MATCHES.get(all.join('')) ?? MATCHES.get(words.join(''));
  if (exact) return exact;
  if (words.length === 0) return all.includes('price') ? MATCHES.get('price') : undefined;

  const matches = words.map((word) => MATCHES.get(word));
  const isWhen = (match?: Match) => match?.meaning === 'date' || match?.meaning === 'time';
  const when = matches.find((match, at) => isWhen(match) && words[at].length > 1);
  if (when) {
    const isEnd = words.some((word) => word === 'close' || word === 'end');
    return { ...when, rank: QUALIFIED_RANK + (isEnd ? 1 : 0), qualifier: words.join(' ') };
  }
  if (words.some((word) => DERIVED.has(word) || /^\d/.test(word))) return undefined;

  // A single letter counts only at the end, as in `mid.c`, and only when no whole word does.
  const whole = matches.findIndex((match, at) => match && match.meaning !== 'symbol' && words[at].length > 1);
  const at = whole >= 0 ? whole : words.length - 1;
  const match = matches[at];
  if (!match || match.meaning === 'symbol' || isWhen(match)) return undefined;
  const others = words.toSpliced(at, 1);
  const isAdjusted = match.meaning === 'close' && others.some((word) => /^(adj|adjusted)$/.test(word));
  return {
    meaning: isAdjusted ? 'adjClose' : match.meaning,
    rank: QUALIFIED_RANK + match.rank,
    qualifier: others.join(' '),
  };
}

/** How many different things a row's cells name. */
export function countMeanings(cells: readonly unknown[]): number {
  const meanings = cells.map((cell) => (typeof cell === 'string' ? matchOf(cell)?.meaning : undefined));
  return new Set(meanings.filter(Boolean)).size;
}
