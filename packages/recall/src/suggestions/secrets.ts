// Tells a line that holds a token or a password from its look alone. A miss can end up on a shared screen, and a
// false alarm costs one suggestion, so the doubt goes against the line.

/** A value that is written out, and not fetched by an expansion or read from a file. */
const LITERAL = String.raw`(?:'[^']|"[^"$\x60]|\$'|[^\s'"$\x60<>;&|()/~@-])`;
/** Names that say what they hold. The short ones count only as a whole word of the name. */
const NAME = String.raw`(?:token|secret|passw(?:or)?d|passphrase|passcode|(?:api|access|private|secret|master|license|encryption|signing)[-_]?key|sshpass|credentials?|(?<![a-z])(?:pass|pw|auth|pat|jwt|bearer|cookie)|(?<=\w[_-])(?:key|pwd))`;
/** The rest of one command. */
const ARGUMENTS = String.raw`\b[^|;&\n]{0,300}?\s`;

const ANY_CASE = [
  // NAME=value, --name=value, ?name=value, "name": "value" and Name: value
  String.raw`(?<!--(?:sort|partition|primary|foreign))${NAME}(?:[-_]?(?:base|value|id|prod|dev|\d+))?\\?["']?(?:\+?=|:\s*)\\?(?!["']?(?:true|false|yes|no|[01])\b)${LITERAL}`,
  String.raw`\s--?(?!no-|ask-|with-)[\w-]{0,30}(?:token|secret|passw(?:or)?d|passphrase|\bpass|(?:api|access|auth|private|secret|account)-?key)\s+${LITERAL}`,
  String.raw`\b(?:authorization:\s*\w+|bearer)\s+[\w+/=.-]{6}`,
  String.raw`://[^\s/:@]*:(?!\$)[^\s/@]+@`,
  String.raw`\b(?:set|setenv|config)\b[^|;&\n]{0,80}?${NAME}["']?\s+${LITERAL}`,
  String.raw`\b(?:identified\s+by|password)\s+\\?'`,
];

const EXACT_CASE = [
  String.raw`\b(?:mysql\w*|mariadb[\w-]*|7z[ar]?|unrar|rar)${ARGUMENTS}-p${LITERAL}`,
  String.raw`\bsshpass\s+-p\s*${LITERAL}`,
  String.raw`\b(?:login|mongo\w*|useradd|usermod)${ARGUMENTS}-p\s*${LITERAL}`,
  String.raw`\b(?:(?:un)?zip|sqlcmd|ipmitool|mosquitto_\w+)${ARGUMENTS}-P\s*${LITERAL}`,
  String.raw`\b(?:redis|valkey)-cli${ARGUMENTS}-a\s*${LITERAL}`,
  String.raw`\bldap\w+${ARGUMENTS}-w\s*${LITERAL}`,
  String.raw`\bopenssl${ARGUMENTS}-[kK]\s+${LITERAL}`,
  String.raw`\bhtpasswd${ARGUMENTS}-[a-zA-Z]*b`,
  String.raw`\b(?:curl|https?|xh|smbclient)${ARGUMENTS}(?:-[a-zA-Z]*[uUa]|--(?:proxy-)?user|--auth)[\s=]*["']?[^\s:%/]*[:%][^\s$"'/]`,
  String.raw`\b(?:vault\s+(?:login|operator\s+unseal)|wpa_passphrase\s+\S+|nmcli${ARGUMENTS}password)\s+${LITERAL}`,
  String.raw`\b(?:echo|printf)\s+(?:-n\s+)?${LITERAL}[^|\n]{0,300}\|[^|\n]{0,200}(?:sudo\s+-\w*S|chpasswd|passwd|--password-stdin|--with-token|--passphrase-fd)`,
  String.raw`(?:sudo\s+-\w*S|chpasswd|--password-stdin|--with-token)[^|\n]{0,200}<<<\s*${LITERAL}`,
  // Tokens that say whose they are.
  String.raw`\b(?:gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|sk-|[sr]k_(?:live|test)_|npm_(?![a-z]+_)|pypi-Ag|hf_|dop_v1_|hvs\.|AIza|ya29\.)[\w-]{16}`,
  String.raw`\b(?:AKIA|ASIA)[A-Z\d]{16}|\beyJ[\w-]{8,}\.[\w-]{4}|PRIVATE KEY-----|hooks\.slack\.com/services/|/api/webhooks/\d`,
];

/** Code units that are looked at. A suggestion shows far fewer. */
const LONGEST = 4000;

let patterns: readonly RegExp[] | undefined;

/** Whether `word` changes between capitals, small letters and digits as often as random text does. */
function looksRandom(word: string): boolean {
  const runs = word.match(/[A-Z][a-z]+|[A-Z]+|[a-z]+|\d+/g) ?? [];
  return [/[A-Z]/, /[a-z]/, /\d/].every((kind) => kind.test(word)) && runs.length > word.length / 3;
}

/** Whether `line` seems to hold a token or a password. */
export function holdsSecret(line: string): boolean {
  patterns ??= [new RegExp(ANY_CASE.join("|"), "i"), new RegExp(EXACT_CASE.join("|"))];
  const start = line.slice(0, LONGEST);
  return (
    patterns.some((pattern) => pattern.test(start)) ||
    (start.match(/[A-Za-z\d+]{24,}/g) ?? []).some(looksRandom)
  );
}
