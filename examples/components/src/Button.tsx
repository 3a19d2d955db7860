export interface ButtonProps {
  /** How much room it takes. */
  size?: 'small' | 'medium' | 'large'
  /** How much it stands out. A page has one `primary` button at most. */
  tone?: 'primary' | 'plain' | 'danger'
  /** Greys it out, and ignores clicks. */
  disabled?: boolean
  /** A number to show after the text. */
  count?: number
  /** Called when it is pressed. */
  onClick?: () => void
  /** Its text. */
  children: string | string[]
}

/**
 * Starts an action.
 *
 * @example
 * ```tsx live
 * <Button size="large" count={3} onClick={() => console.log('Saved')}>
 *   Save recipes
 * </Button>
 * ```
 */
export function Button({ size = 'medium', tone = 'primary', disabled = false, count, onClick, children }: ButtonProps) {
  return (
    <button type="button" className={`button ${size} ${tone}`} disabled={disabled} onClick={onClick}>
      {children}
      {count !== undefined && <span className="count">{count}</span>}
    </button>
  )
}
