// The scripts that all versions of a site share. Published pages ask for them by these names, so the names must stay.

export const VERSIONS_SCRIPT = 'versions.js'

export const placesScriptOf = (folder: string): string => `places-${folder}.js`
