/** Whether a value from a user's options or JSON is an object with keys, as opposed to a list or `null`. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
