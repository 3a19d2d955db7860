module.exports = require('./rspack.js').default
module.exports.default = module.exports
