import type { Content, OpenApiDocument, OpenApiOperation } from './document.js';
import { FieldLists, prose } from './fields.js';
import { html, Html } from './html.js';
import { STYLES } from './styles.js';

type Endpoint = OpenApiOperation & { method: string; path: string };

/** The document as one page with no script, which therefore works under any security policy. */
export function referencePage({ info, paths, components }: OpenApiDocument): string {
  const lists = new FieldLists(components.schemas);
  const endpoints = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => ({ ...operation, method, path })),
  );
  const groups = [...new Set(endpoints.flatMap(({ tags }) => tags))].sort();
  const sections = groups.map((group) => {
    const members = endpoints.filter(({ tags }) => tags.includes(group));
    return html`<h2 id="${group}">${group}</h2>
      ${groupSimilarRoutes(members).map(([endpoint, ...twins]) => endpointCard(endpoint, twins, lists))}`;
  });

  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${info.title}</title>
        <link rel="icon" href="data:," />
        ${new Html(`<style>${STYLES}</style>`)}
      </head>
      <body>
        <nav aria-label="Contents">
          <a href="#start"><strong>${info.title}</strong></a>
          ${groups.map((group) => html`<a href="#${group}">${group}</a>`)}
        </nav>
        <main>
          <h1 id="start">${info.title}</h1>
          <p>
            Every route is under <code>/api/v1</code> and takes a token. This page is made from the
            <a href="/api/openapi.json">OpenAPI document</a>, and that from the schemas which
            validate requests.
          </p>
          <pre tabindex="0">
TOKEN=$(musterbook token create --role client --name "Roster builder")
curl -H "Authorization: Bearer $TOKEN" http://127.0.0.1:3000/api/v1/status</pre>
          <p>A refusal is <code>application/problem+json</code>:</p>
          <div class="answer">${lists.members(components.schemas.Problem ?? {})}</div>
          ${sections}
        </main>
      </body>
    </html>`.markup;
}

const secondStep = (path: string) => path.split('/')[2] ?? '';

/** Groups routes that differ only in their second step, such as one for each content section. */
function groupSimilarRoutes(endpoints: readonly Endpoint[]) {
  const groups = new Map<string, [Endpoint, ...Endpoint[]]>();
  for (const endpoint of endpoints) {
    const { operationId, summary, path, ...rest } = endpoint;
    const below = path.split('/').slice(3);
    const shape = JSON.stringify([below.length > 0 ? below : path, rest]);
    groups.set(shape, [...(groups.get(shape) ?? []), endpoint]);
  }
  return [...groups.values()];
}

function endpointCard(endpoint: Endpoint, twins: Endpoint[], lists: FieldLists): Html {
  const { method, path, operationId, summary, description, requestBody, responses } = endpoint;
  const parameters = (title: string, place: string) => {
    const fields = endpoint.parameters.filter((parameter) => parameter.in === place);
    return (
      fields.length > 0 &&
      html`<h3>${title}</h3>
        ${lists.list(fields)}`
    );
  };
  const payload = (title: string, content: Content = {}) => {
    const types = Object.keys(content).map((type) =>
      type === '*/*' ? 'the bytes of a file' : type,
    );
    return html`<h3>${title} <span class="note">${types.join(' or ') || 'no content'}</span></h3>
      ${Object.values(content).map(({ schema }) => schema && html`${schema.description && html`<p class="note">${prose(schema.description)}</p>`}${lists.members(schema)}`)}`;
  };
  const answers = Object.entries(responses)
    .filter(([status]) => status !== 'default')
    .map(([status, { content }]) => payload(`Answer ${status}`, content));

  return html`<details id="${operationId}">
    <summary>
      <span class="method ${method}">${method.toUpperCase()}</span>
      <span
        ><code>${path}</code
        ><span class="summary"
          >${summary}${twins.length > 0 && ` (and ${twins.length} more like it)`}</span
        ></span
      >
    </summary>
    <div>
      <p class="note">${description}</p>
      ${twins.length > 0 && html`<p class="note">The same serves ${twins.map(({ operationId: id, path: other }) => html`<code id="${id}">${secondStep(other)}</code> `)}</p>`}
      ${parameters('Query', 'query')} ${parameters('Headers', 'header')}
      ${requestBody && payload('Body', requestBody.content)}
      <div class="answer">${answers}</div>
    </div>
  </details>`;
}
