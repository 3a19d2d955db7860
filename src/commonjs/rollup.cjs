module.exports = require('./rollup.js').default
module.exports.default = module.exports
