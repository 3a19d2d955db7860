import { readPerl } from '../../source/perl'

/** A stretch of a file, by offsets. */
export interface Range {
  start: number
  end: number
}

/** How much code around a string is looked at. */
const CONTEXT = 200

const BEFORE_STRING = /(?:[=(,.[{?:;]|=>|\b(?:print|say|return|die|warn|eval)(?:\s+(?:\$\w+|[A-Z]+))?)$/
const AFTER_STRING =
  /^\s*(?:[;)}\]]+[;,]?[ \t]*(?:#|$)|[,.](?:[ \t]*$|\s+["'$@q]|\s+\w+\s*(?:=>|\())|(?:if|unless) [$!(])/m
const QUOTE_OPERATOR = /^(?:q[qwrx]?|[msy]|tr)\s*[^\w\s]/

/** A here-document that a command such as `=cut` ends is the idiom for text that is both a string and POD. */
function isHereDocument(text: string, { start, end }: Range): boolean {
  const terminator = text.slice(text.lastIndexOf('\n', end - 1) + 1, end).trim()
  const opener = text.slice(text.lastIndexOf('\n', start - 2) + 1, start)
  return text[start - 1] === '\n' && !terminator.startsWith('=') && opener.includes('<<') && opener.includes(terminator)
}

/** A quote that the scanner has misread ends at some apostrophe in prose, or where a real string starts. */
function isLiteral(text: string, { start, end }: Range): boolean {
  const opening = text.slice(start, start + CONTEXT)
  const opens =
    QUOTE_OPERATOR.test(opening) ||
    (/^["'`]/.test(opening) && BEFORE_STRING.test(text.slice(Math.max(0, start - CONTEXT), start).trimEnd()))
  const after = text.slice(end, end + CONTEXT).replace(/^[a-z]{1,8}(?=[;)])/, '')
  return opens && end < text.length && AFTER_STRING.exec(after)?.index === 0
}

/**
 * The here-documents and strings of Perl code that hold lines like POD commands. Only Perl can parse Perl, so a string
 * counts only when the code at both of its ends bears the scanner out. In doubt the lines are POD.
 */
export function quotedRanges(text: string): Range[] {
  return readPerl(text).spans.filter((span) => {
    if (span.kind !== 'string') return false
    const hasCommand = /\n=[a-zA-Z]/.test(text.slice(Math.max(0, span.start - 1), span.end))
    return hasCommand && (isHereDocument(text, span) || isLiteral(text, span))
  })
}
