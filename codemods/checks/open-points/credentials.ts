import { modulePath } from '../../binding/mapping-module.js';
import { perFile } from '../../modules/parse.js';
import { keyOf } from '../../syntax/nodes.js';
import { hasNode } from '../../syntax/references.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

/** The headers and options by which HTTP clients say who is asking. */
const CREDENTIALS =
  /^(authorization|credentials|withCredentials|prepareHeaders|interceptors|x-.*(token|key))$/i;

const setsCredentials = perFile(({ program }) =>
  hasNode(program, (node) => CREDENTIALS.test(keyOf(node) ?? '')),
);

/** A swapped request has its client's credentials. A hook has only those of the environment. */
export const credentials: OpenPointRule = {
  code: 'credentials',
  *onPage({ at }, { index: { graph }, project }) {
    if (project.settings.endpoint === null) return;
    const own = graph.files.get(
      modulePath(graph, project.config.projectRoot, 'isographEnvironment'),
    );
    if ((own && setsCredentials(own)) || ![...graph.files.values()].some(setsCredentials)) return;
    yield {
      subject: '',
      at,
      message:
        "The app's REST requests have credentials, and the environment that this root uses sends none.",
      remedy: `Add them to the request in isographEnvironment, and call \`resetStore\` on sign-in and sign-out. If GraphQL needs none, ${ACCEPT}.`,
    };
  },
};
