/** A list for a message. It names its first items and counts the rest, as in "a, b and 3 more". */
export function firstFew(items: string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '')
}
