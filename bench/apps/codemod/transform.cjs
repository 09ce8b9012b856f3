// As little as a codemod can do that still parses, changes and writes every file.
module.exports = ({ source }, { j }) =>
  j(source)
    .find(j.JSXIdentifier, { name: 'div' })
    .forEach(({ node }) => (node.name = 'section'))
    .toSource();
