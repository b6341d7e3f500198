// An ESLint rule that holds the folders of a package to one order, so that no cycle can form between them.
import { dirname, relative, resolve, sep } from 'node:path';

/**
 * Takes `root`, the folders under it from the lowest layer up, and those that stand `apart`. A folder may import only
 * those before it. One that stands apart imports no other. Files directly in `root` are entry points, above all.
 */
export const layers = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const [{ root, order, apart }] = context.options;
    const folderOf = (file) => relative(root, dirname(file)).replaceAll(sep, '/');
    const own = folderOf(context.filename);
    if (own === '') return {};
    const allowed = apart.includes(own) ? [own] : [...apart, ...order.slice(0, order.indexOf(own) + 1)];
    return {
      Program(node) {
        if (!allowed.includes(own))
          context.report({ node, message: `Give ${own}/ its place among the layers.` });
      },
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
        if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
        const other = folderOf(resolve(dirname(context.filename), source.value));
        if (!allowed.includes(other)) {
          context.report({
            node: source,
            message: `${own}/ may not import ${other}/, which is not below it.`,
          });
        }
      },
    };
  },
};
