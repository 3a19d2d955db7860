export const MARKER = '-=='

const NONE: readonly number[] = []

/** Comments that speak to a tool rather than to a reader. */
const DIRECTIVE =
  /^(?:eslint(?:-(?:disable|enable|env)\b|\s+[\w@/-]+\s*:)|@ts-[a-z]|(?:prettier|biome|dprint|oxfmt|svelte|deno-[a-z]+|@vite|@phpstan)-ignore\b|(?:stylelint|oxlint|markdownlint|tslint)[-:](?:dis|en)able|noqa\b|NOSONAR|NOLINT|nolint\b|nosec\b|(?:istanbul|[cv]8) ignore\b|(?:pylint|pyright|mypy|ruff|flake8|isort|fmt|pragma|rubocop|swiftlint|yamllint):\s?(?:dis|en|ignore|no|on\b|off\b|skip)|type:\s*ignore|shellcheck\s+\w+=|phpcs:|go:[a-z]+|clang-format o|noinspection\s|jshint\s|#\s*source(?:Mapping)?URL=|[@#]__[A-Z_]+__|<(?:reference|amd-module)\s|#(?:end)?region\b|@(?:jsx\w*|flow|refresh)\b|webpack[A-Z]\w+:|-\*-)/

export function isDirective(text: string): boolean {
  return DIRECTIVE.test(text.trim())
}

/** The offsets of the markers in one line of a comment. A banner has none. */
export function markersIn(text: string, closer: string): readonly number[] {
  let at = text.indexOf(MARKER)
  if (at < 0) return NONE
  // In `<!-- -== Title ==-->` the mirror image shares its hyphen with the comment's closer.
  if (text.trimEnd().endsWith('==-') || (text.endsWith('==') && !text.endsWith(MARKER) && closer.startsWith('-')))
    return NONE
  let markers: number[] | undefined
  for (; at >= 0; at = text.indexOf(MARKER, at + MARKER.length)) {
    // A marker stands at the start of the text or after whitespace, and does not start a ruler.
    const after = text.charAt(at + MARKER.length)
    if (after === '=' || after === '-' || (at > 0 && text.charAt(at - 1).trim() !== '')) continue
    if (markers) markers.push(at)
    else markers = [at]
  }
  return markers ?? NONE
}
