/** RFC 1345's second characters for accents, with their combining marks. */
const ACCENTS: Readonly<Record<string, string>> = {
  ...{ "!": "\u0300", "'": "\u0301", ">": "\u0302", "?": "\u0303", "-": "\u0304", "(": "\u0306" },
  ...{ ".": "\u0307", ":": "\u0308", "0": "\u030a", '"': "\u030b", "<": "\u030c", ",": "\u0327" },
  ...{
    ";": "\u0328",
    _: "\u0331",
    "2": "\u0309",
    "9": "\u031b",
    "`": "\u0300",
    "^": "\u0302",
    "~": "\u0303",
  },
};

/** For each script's second character: Latin letters, and the letters that they stand for. */
const ALPHABETS: Readonly<Record<string, readonly [latin: string, letters: string]>> = {
  "*": ["abgdezyhiklmncoprstufxqw", "αβγδεζηθικλμνξοπρστυφχψω"],
  "=": ["abvgdezijklmnoprstufhcy", "абвгдезийклмнопрстуфхцы"],
  "%": ["zcs", "жчш"],
  "/": ["odlht", "øđłħŧ"],
  S: ["0123456789+-n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"],
  s: ["0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋"],
};

/** Two characters, then what they stand for. */
const OTHERS = `ssß aeæ AEÆ oeœ OEŒ aaå AAÅ d-ð D-Ð thþ THÞ i.ı *sς ioё IOЁ scщ ScЩ jeэ JEЭ juю JUЮ jaя JAЯ
  Eu€ =e€ Pd£ Ye¥ Ct¢ Cu¤ =R₽ W=₩ Co© Rg® TM™ SE§ PI¶ DG° Myµ .M· NO¬ BB¦ !I¡ ?I¿ <<« >>» -aª -oº
  14¼ 12½ 34¾ 13⅓ 23⅔ +-± *X× -:÷ !=≠ =<≤ >=≥ ?2≈ ?=≅ =3≡ 00∞ RT√ FA∀ TE∃ dP∂ /0∅ DE∆ NB∇ (-∈ -)∋
  *P∏ +Z∑ -2− AN∧ OR∨ (U∩ )U∪ In∫ (C⊂ )C⊃ (_⊆ )_⊇ .:∴ Ob∘ Sb∙ <-← -!↑ ->→ -v↓ <>↔ UD↕ <=⇐ =>⇒ ==⇔
  -N– -M— -1‐ '6‘ '9’ .9‚ "6“ "9” :9„ /-† /=‡ ,.… %0‰ 1'′ 2'″ <1‹ >1› oo• OK✓ XX✗ *1☆ *2★ 0m○ 0M●
  OS□ fS■ hh─ vv│ dr┌ dl┐ ur└ ul┘ vr├ vl┤ dh┬ uh┴ vh┼ cS♠ cH♡ cD♢ cC♣ Nb# DO$ At@ <([ )>] (!{ !)}
  //\\ !!| '?~ '>^ '!\` ,_、 ._。`;

/** The rest of RFC 1345, and Vim's older pairs: a code point, then the pairs for it and for those that follow it. */
const RUNS = `U+1 SH SX EX ET EQ AK BL BS HT U+A LF VT FF CR SO SI DL D1 D2 D3 D4 NK SY EB CN EM SB EC FS GS RS US SP
  U+7F DT PA HO BH NH IN NL SA ES HS HJ VS PD PU RI S2 S3 DC P1 P2 TS CC MW SG EG SS GC SC CI ST OC PM AC
  U+A1 ~! c| $$ ox Y- || U+A8 ': cO U+AC -, -- U+AF 'm U+AF -= ~o U+B2 22 33 '' U+B6 pp ~. ', 11 U+BF ~?
  U+C4 A" A@ U+CB E" U+CF I" U+D7 /\\ U+DE Ip U+E4 a" a@ U+EB e" U+FF y" U+132 IJ ij U+138 kk U+13F L. l.
  U+149 'n NG ng U+1A2 OI oi U+1A6 yr U+1B5 Z/ z/ ED U+1DE A1 a1 A7 a7 A3 a3 G/ g/ U+1EC O1 o1 EZ ez U+2BF
  ;S U+2C7 '< U+2D8 '( '. '0 '; U+2DD '" U+386 A% U+388 E% Y% I% U+38C O% U+38E U% W% i3 U+3AA J* V* a% e%
  y% i% u3 U+3CA j* v* o% u% w% U+3D8 'G ,G T3 t3 M3 m3 K3 k3 P3 p3 U+3F4 '% j3 U+402 D% G% IE DS II YI J%
  LJ NJ Ts KJ U+40E V% DZ U+42A =" U+42C %" U+44A =' U+44C %' U+452 d% g% ie ds ii yi j% lj nj ts kj U+45E
  v% dz U+462 Y3 y3 U+46A O3 o3 U+472 F3 f3 V3 v3 U+480 C3 c3 U+490 G3 g3 U+5D0 A+ B+ G+ D+ H+ W+ Z+ X+ Tj
  J+ K% K+ L+ M% M+ N% N+ S+ E+ P% P+ Zj ZJ Q+ R+ Sh T+ U+60C ,+ U+61B ;+ U+61F ?+ U+621 H' aM aH wH ah yH
  a+ b+ tm t+ tk g+ hk x+ d+ dk r+ z+ s+ sn c+ dd tj zH e+ i+ U+640 ++ f+ q+ k+ l+ m+ n+ h+ w+ j+ y+ :+ "+
  =+ /+ '+ 1+ 3+ 0+ U+670 aS U+67E p+ U+6A4 v+ U+6AF gf U+6F0 0a 1a 2a 3a 4a 5a 6a 7a 8a 9a U+1F00 ;' ,' ;!
  ,! ?; ?, !: ?: U+2002 1N 1M 3M 4M 6M U+2009 1T 1H U+2015 -3 !2 =2 U+201B 9' U+201F 9" U+2025 .. U+2034 3'
  1" 2" 3" Ca U+203B :X U+203E '- U+2044 /f U+207C =S (S )S U+208C =s (s )s U+20A4 Li U+20A7 Pt U+20BD =P
  U+2103 oC U+2105 co U+2109 oF U+2116 N0 PO U+211E Rx U+2120 SM U+2126 Om U+212B AO U+2155 15 25 35 45 16
  56 18 38 58 78 U+2160 1R 2R 3R 4R 5R 6R 7R 8R 9R aR bR cR U+2170 1r 2r 3r 4r 5r 6r 7r 8r 9r ar br cr
  U+2213 -+ U+2217 *- U+221D 0( U+221F -L -V U+2225 PP U+222C DI U+222E Io U+2235 :. :R :: U+223C ?1 U+223E
  CG U+2243 ?- U+224C =? U+2253 HI U+226A <* *> U+226E !< !> U+2299 0. 02 U+22A5 -T U+22C5 .P U+22EE :3 .3
  U+2302 Eh U+2308 <7 >7 7< 7> U+2310 NI U+2312 (A U+2315 TR U+2320 Iu Il U+2329 </ /> U+2423 Vs U+2440 1h
  3h 2h 4h U+2446 1j 2j 3j 4j U+2488 1. 2. 3. 4. 5. 6. 7. 8. 9. U+2501 HH U+2503 VV 3- 3_ 3! 3/ 4- 4_ 4! 4/
  U+250D dR Dr DR U+2511 dL Dl LD U+2515 uR Ur UR U+2519 uL Ul UL U+251D vR U+2520 Vr U+2523 VR U+2525 vL
  U+2528 Vl U+252B VL U+252F dH Dh U+2533 DH U+2537 uH Uh U+253B UH U+253F vH U+2542 Vh U+254B VH U+2571 FD
  BD U+2580 TB U+2584 LB U+2588 FB U+258C lB U+2590 RB .S :S ?S U+25A2 RO Rr RF RY RH RZ RK RX sB U+25AC SR
  Or U+25B2 UT uT U+25B6 PR Tr U+25BC Dt dT U+25C0 PL Tl U+25C6 Db Dw U+25CA LZ U+25CE 0o U+25D0 0L 0R
  U+25D8 Sn Ic U+25E2 Fd Bd U+261C <H U+261E >H U+263A 0u 0U SU U+2640 Fm U+2642 Ml U+2669 Md M8 M2 U+266D
  Mb Mx MX U+2720 -X U+3000 IS U+3003 +" +_ *_ ;_ 0_ U+300A <+ >+ <' >' <" >" (" )" =T =_ (' )' (I )I
  U+301C -? U+3041 A5 a5 I5 i5 U5 u5 E5 e5 O5 o5 ka ga ki gi ku gu ke ge ko go sa za si zi su zu se ze so
  zo ta da ti di tU tu du te de to do na ni nu ne no ha ba pa hi bi pi hu bu pu he be pe ho bo po ma mi mu
  me mo yA ya yU yu yO yo ra ri ru re ro wA wa wi we wo n5 vu U+309B "5 05 *5 +5 U+30A1 a6 A6 i6 I6 u6 U6
  e6 E6 o6 O6 Ka Ga Ki Gi Ku Gu Ke Ge Ko Go Sa Za Si Zi Su Zu Se Ze So Zo Ta Da Ti Di TU Tu Du Te De To Do
  Na Ni Nu Ne No Ha Ba Pa Hi Bi Pi Hu Bu Pu He Be Pe Ho Bo Po Ma Mi Mu Me Mo YA Ya YU Yu YO Yo Ra Ri Ru Re
  Ro WA Wa Wi We Wo N6 Vu KA KE Va Vi Ve Vo .6 -6 *6 +6 U+3105 b4 p4 m4 f4 d4 t4 n4 l4 g4 k4 h4 j4 q4 x4 zh
  ch sh r4 z4 c4 s4 a4 o4 e4 U+311E ai ei au ou an en aN eN er i4 u4 iu v4 nG gn U+3220 1c 2c 3c 4c 5c 6c
  7c 8c 9c U+FB00 ff fi fl U+FB05 ft st`;

function inRuns(pair: string): string | undefined {
  let code = 0;
  for (const word of RUNS.split(/\s+/)) {
    if (word === pair) return String.fromCodePoint(code);
    code = word.length > 2 ? Number.parseInt(word.slice(2), 16) : code + 1;
  }
  return undefined;
}

function lookUp(first: string, second: string): string | undefined {
  const pair = first + second;
  const counted = inRuns(pair);
  if (counted) return counted;
  const listed = OTHERS.split(/\s+/).find((entry) => entry.startsWith(pair));
  if (listed) return listed.slice(2);
  if (pair === "NS") return "\u00a0";
  const [latin = "", letters = ""] = ALPHABETS[second] ?? [];
  const lower = /[Ss]/.test(second) ? first : first.toLowerCase();
  const letter = letters[latin.indexOf(lower)];
  if (letter) return lower === first ? letter : letter.toUpperCase();
  const accented = (first + (ACCENTS[second] ?? "--")).normalize("NFC");
  return accented.length === 1 && /[a-z]/i.test(first) ? accented : undefined;
}

/** The character that a digraph stands for, in either order; the second character when it is unknown. */
export function digraph(first: string, second: string): string {
  return lookUp(first, second) ?? lookUp(second, first) ?? second;
}
