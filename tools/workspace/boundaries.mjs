// The rules that keep parts independent of each other, and portable.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { listImports, listPackages, packageOf } from './packages.mjs';

/** Groups whose job is to put parts together, so they may name any of them. */
const ASSEMBLERS = new Set(['apps', 'lab', 'bridges']);

/** The packages outside those groups that may use Node's own modules. */
const NODE_ONLY = new Set(['@floatgate/device-file', '@floatgate/records']);

function objection(owner, { file, specifier }, groupOf) {
  if (specifier.startsWith('.')) {
    const staysInside = resolve(dirname(file), specifier).startsWith(owner.folder + sep);
    return staysInside ? undefined : 'a relative import must stay inside its package';
  }
  const isAssembler = ASSEMBLERS.has(owner.group);
  if (specifier.startsWith('node:')) {
    return isAssembler || NODE_ONLY.has(owner.name) ? undefined : 'this package must stay portable';
  }
  const target = packageOf(specifier);
  const isPartOfOurs = groupOf.has(target) && target !== '@floatgate/core';
  if (isPartOfOurs && groupOf.get(target) !== 'kits' && !isAssembler) {
    return 'a part imports only core and kits, and is handed its neighbours as values';
  }
  const declared = { ...owner.manifest.dependencies, ...owner.manifest.peerDependencies };
  return target in declared ? undefined : 'it is not among the dependencies in package.json';
}

/** One line for each import in the workspace's sources that breaks a rule. */
export function findViolations(root) {
  const packages = listPackages(root);
  const groupOf = new Map(packages.map(({ name, group }) => [name, group]));
  return packages.flatMap((owner) =>
    listImports(join(owner.folder, 'src')).flatMap((found) => {
      const reason = objection(owner, found, groupOf);
      return reason ? [`${relative(root, found.file)} imports ${found.specifier}: ${reason}`] : [];
    }),
  );
}
