module.exports = require('./rsbuild.js').default
module.exports.default = module.exports
