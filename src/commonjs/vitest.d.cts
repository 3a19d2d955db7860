import type plugin from './vitest.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
