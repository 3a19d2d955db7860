/** The theme's files as text. `scripts/theme-plugin.ts` builds this module. */
declare module 'virtual:theme' {
  export const stylesheet: string
  export const pageScript: string
  export const searchScript: string
  export const redirectScript: string
  export const liveScript: string
  export const liveStylesheet: string
  export const exampleFrameScript: string
  export const exampleFrameStylesheet: string
  export const icon: string
}
