import { table } from './table.ts';

/** Words of science and computing that the CMU dictionary lacks or stresses oddly, in its own notation. */
export const EXTRA_WORDS = table(`
  ascii AE1 S K IY0; async EY1 S IH2 NG K; boolean B UW1 L IY0 AH0 N; config K AA1 N F IH0 G; cosine K OW1 S AY2 N;
  devops D EH1 V AA2 P S; emoji IH0 M OW1 JH IY0; enum IY1 N AH2 M; gui G UW1 IY0; jpeg JH EY1 P EH2 G;
  json JH EY1 S AH0 N; kubernetes K UW2 B ER0 N EH1 T IY0 Z; nginx EH1 N JH IH0 N EH1 K S; nth EH1 N TH;
  oauth OW1 AO2 TH; regex R EH1 JH EH2 K S; repo R IY1 P OW0; sqlite S IY1 K W AH0 L AY2 T; tuple T UW1 P AH0 L;
  chatbot CH AE1 T B AA2 T; dataset D EY1 T AH0 S EH2 T; metadata M EH1 T AH0 D EY2 T AH0; runtime R AH1 N T AY2 M;
  uptime AH1 P T AY2 M; logout L AO1 G AW2 T; ebook IY1 B UH2 K; hertz HH ER1 T S; waggle W AE1 G AH0 L;
  hypotenuse HH AY0 P AA1 T AH0 N UW2 S; pythagoras P IH0 TH AE1 G ER0 AH0 S; rayleigh R EY1 L IY0;
  ribosome R AY1 B AH0 S OW2 M; mu M Y UW1; tau T AW1; xi Z AY1; eta EY1 T AH0; phi F AY1; zeroth Z IY1 R OW0 TH;
  kilometer K IH0 L AA1 M AH0 T ER0; kilometre K IH0 L AA1 M AH0 T ER0; micrometer M AY1 K R OW0 M IY2 T ER0
`);

/** Beginnings that make a new word of a known one, as in "gigabit". */
export const PREFIXES = table(`
  pico P IY1 K OW0; nano N AE1 N OW0; micro M AY1 K R OW0; milli M IH1 L IH0; deci D EH1 S IH0; hecto HH EH1 K T OW0;
  kilo K IH1 L AH0; mega M EH1 G AH0; giga G IH1 G AH0; tera T EH1 R AH0; peta P EH1 T AH0; kibi K IH1 B IH0;
  mebi M EH1 B IH0; gibi G IH1 B IH0; tebi T EH1 B IH0; multi M AH2 L T IY0; hyper HH AY1 P ER0; cyber S AY1 B ER0;
  auto AO1 T OW0; sub S AH1 B; non N AA1 N; pre P R IY1; bio B AY1 OW0; un AH0 N; re R IY0
`);
