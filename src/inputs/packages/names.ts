/** The name under which users import an entry. `@types/express` describes `express`, and `@types/a__b` describes `@a/b`. */
export function importedAs(entryName: string): string {
  if (!entryName.startsWith('@types/')) return entryName
  return entryName.slice('@types/'.length).replace(/^([^/]+?)__(?=[^/])/, '@$1/')
}
