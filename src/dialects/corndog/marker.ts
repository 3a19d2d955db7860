export const MARKER = '-=='

/** At the start of the comment's text or after whitespace, and not the start of a ruler. */
const MARKERS = /(?<!\S)-==(?![=-])/g

/** Comments that speak to a tool rather than to a reader. */
const DIRECTIVE =
  /^(?:eslint(?:-(?:disable|enable|env)\b|\s+[\w@/-]+\s*:)|@ts-[a-z]|(?:prettier|biome|dprint|oxfmt|svelte|deno-[a-z]+|@vite|@phpstan)-ignore\b|(?:stylelint|oxlint|markdownlint|tslint)[-:](?:dis|en)able|noqa\b|NOSONAR|NOLINT|nolint\b|nosec\b|(?:istanbul|[cv]8) ignore\b|(?:pylint|pyright|mypy|ruff|flake8|isort|fmt|pragma|rubocop|swiftlint|yamllint):\s?(?:dis|en|ignore|no|on\b|off\b|skip)|type:\s*ignore|shellcheck\s+\w+=|phpcs:|go:[a-z]+|clang-format o|noinspection\s|jshint\s|#\s*source(?:Mapping)?URL=|[@#]__[A-Z_]+__|<(?:reference|amd-module)\s|#(?:end)?region\b|@(?:jsx\w*|flow|refresh)\b|webpack[A-Z]\w+:|-\*-)/

export function isDirective(text: string): boolean {
  return DIRECTIVE.test(text.trim())
}

/** The offsets of the markers in one line of a comment. A banner has none. */
export function markersIn(text: string, closer: string): number[] {
  if (!text.includes(MARKER)) return []
  // In `<!-- -== Title ==-->` the mirror image shares its hyphen with the comment's closer.
  if (text.trimEnd().endsWith('==-') || (text.endsWith('==') && !text.endsWith(MARKER) && closer.startsWith('-')))
    return []
  return [...text.matchAll(MARKERS)].map((match) => match.index)
}
