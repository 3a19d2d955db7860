/** A prop that the reader of a live example can change. */
export interface Control {
  name: string
  /** A list holds the only values that the prop takes. */
  takes: 'boolean' | 'string' | 'number' | Literal[]
  /** What the example gives it, or else its default. */
  value?: Literal
}

/** A value that a control can hold. */
export type Literal = string | number | boolean

/** Where a live example runs. */
export interface LiveFrame {
  /** The path of the frame's file in the docs folder. All examples share it. */
  path: string
  /** Tells the frame which example to run. */
  id: string
  controls: Control[]
  /** The frame loads its modules from a dev server. */
  isServed?: boolean
}
