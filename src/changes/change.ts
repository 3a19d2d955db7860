/** What a change means for users. With `review`, a type differs and the rules cannot tell who is hurt. */
export type Level = 'breaking' | 'review' | 'deprecated' | 'added'

/** The part of a version that must rise. */
export type Bump = 'major' | 'minor' | 'patch'

/** One difference between two versions of an API. */
export interface Change {
  /** The entry as users import it. */
  entry: string
  /** The export or its member, as in `Tank.fill`. For a whole entry it is the entry's name. */
  name: string
  level: Level
  /** A sentence without a full stop. Code stands between backticks. */
  message: string
  /** The old signature, if there is one. */
  before?: string
  /** The new signature, if there is one. */
  after?: string
  /** The other exports that have this change, since they inherit the member or use the unexported type. */
  alsoIn?: string[]
  /** It was `@beta`, `@alpha` or `@experimental`, so it forces no major version. */
  isUnstable?: boolean
}

/** What the changes mean for one package. */
export interface PackageBump {
  name: string
  /** Its version on each side, where that is known. */
  before?: string
  after?: string
  bump: Bump
  /** Whether its version has risen by at least `bump`. */
  isEnough: boolean
}

/** What has changed between two versions of an API. */
export interface Comparison {
  /** The largest bump that a package needs. */
  bump: Bump
  /** The gravest come first. */
  changes: Change[]
  packages: PackageBump[]
  /** What could not be compared, with its remedy. */
  notes: string[]
}

/** From the gravest. @internal */
export const LEVELS: readonly Level[] = ['breaking', 'review', 'deprecated', 'added']
