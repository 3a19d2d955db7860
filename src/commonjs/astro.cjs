module.exports = require('./astro.js').default
module.exports.default = module.exports
