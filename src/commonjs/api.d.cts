import type * as api from './api.js' with { 'resolution-mode': 'import' }

export type * from './api.js' with { 'resolution-mode': 'import' }
export declare const buildSite: typeof api.buildSite
export declare const compare: typeof api.compare
export declare const defineConfig: typeof api.defineConfig
export declare const extract: typeof api.extract
export declare const parse: typeof api.parse
export declare const render: typeof api.render
