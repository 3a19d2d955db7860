import type { Block } from '../../model/document'
import { dedent } from '../../source/lines'

const TAB_STOP = 8

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_STOP - (done.length % TAB_STOP)) + part)
}

/** Each pattern matches a line that prose, a table or a shell session would hardly hold. */
const PERL_LINES = [
  /^(?:my|our|local|state) ?[($@%]/,
  /^(?:use|no|require|package) [\w:.]+(?:;| .*;| qw| \{)/,
  /^sub\b.*\{/,
  /^(?:\} ?)?(?:if|elsif|unless|while|until|for|foreach) ?(?:my |[($])/,
  /^[$@%][\w{$].*(?:[;{(]$|; +#)/,
  /^(?:[$@%][\w:]+ +[.|+]?=~? |\$?[\w:]+->[\w{[(])/,
  /^(?:print|printf|say|die|warn|return|open|push)\b.*;/,
  /^[\w:]+ ?\(.*[$@%]\w.*;/,
]
const MOST_LINE_LENGTH = 300

/** At least one line in five must be plainly Perl, not counting comments and closing brackets. */
function looksLikePerl(lines: string[]): boolean {
  if (/^#!.*perl/.test(lines[0] ?? '')) return true
  const telling = lines.map((line) => line.trim().slice(0, MOST_LINE_LENGTH)).filter((line) => /^[^#].*\w/.test(line))
  const perl = telling.filter((line) => PERL_LINES.some((pattern) => pattern.test(line)))
  return perl.length > 0 && perl.length * 5 >= telling.length
}

/** Verbatim text, without the indentation that all of its lines share. */
export function verbatimBlock(text: string, line: number): Block {
  const lines = dedent(text.split('\n').map(expandTabs))
  return { type: 'codeblock', code: lines.join('\n'), ...(looksLikePerl(lines) && { language: 'perl' }), line }
}
