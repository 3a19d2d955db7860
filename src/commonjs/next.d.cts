import type plugin from './next.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
