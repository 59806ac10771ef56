/**
 * Who may use what. An admin may use everything, and is named only where nobody else may.
 * `{a,b}` stands for each of its members, SECTION for each content section, and MODEL for each model
 * with a state machine.
 */
const ADMIN = [];
const CURATOR = ['curator'];
const MODERATOR = ['moderator'];
const REVIEWERS = ['curator', 'moderator'];
const CHECKERS = ['moderator', 'support'];
const OPERATORS = ['moderator', 'client'];
const STAFF = ['curator', 'moderator', 'support'];
const EVERY_ROLE = [...STAFF, 'client'];

const FIGHTER = '/rosters/:roster/fighters/:fighter';
const ASSIGNMENT = '/rosters/:roster/assignments/:assignment';

/** Served to tokens at /api/v1, and to sessions at /admin/v1. */
export const PUBLIC_ROUTES = {
  'GET /status': EVERY_ROLE,
  'GET /metrics': ADMIN,
  'GET /events': EVERY_ROLE,
  '{GET,POST} /webhooks': ADMIN,
  '{GET,PATCH,DELETE} /webhooks/:webhook': ADMIN,
  'GET /webhooks/:webhook/deliveries': ADMIN,
  'POST /webhooks/:webhook/{secret,test,deliveries/:delivery/resend}': ADMIN,

  'GET /rulebook': EVERY_ROLE,
  'GET /content/:section{,/:key}': EVERY_ROLE,
  'GET /content/:section/:key/{usage,revisions}': STAFF,
  'POST /content/:section{,/:key/merge}': CURATOR,
  '{PATCH,DELETE} /content/:section/:key': CURATOR,
  'GET /content/SECTION/:key/transitions': STAFF,
  'POST /content/SECTION/:key/transitions': MODERATOR,

  'GET /rosters': EVERY_ROLE,
  'GET /rosters/:roster{,/breakdown,/comparison,/ledger,/notes,/offers,/transitions}': EVERY_ROLE,
  [`GET ${FIGHTER}/{abilities,abilities/offers,offers,offers/:equipment,transitions}`]: EVERY_ROLE,
  'POST /rosters/:roster/{recalculate,verify}': CHECKERS,
  'POST /rosters/:roster/undo': MODERATOR,
  [`GET ${ASSIGNMENT}/offers`]: EVERY_ROLE,
  'POST /rosters': OPERATORS,
  'PATCH /rosters/:roster': OPERATORS,
  'DELETE /rosters{,/:roster}': OPERATORS,
  'GET /rosters/:roster/export': EVERY_ROLE,
  'PUT /rosters/:roster/attributes': OPERATORS,
  'POST /rosters/:roster/{clone,credits,fighters,operations,transitions}': OPERATORS,
  [`{PATCH,DELETE} {${FIGHTER},${ASSIGNMENT}}`]: OPERATORS,
  [`POST ${FIGHTER}/{archive,assignments,clone,restore,transitions}`]: OPERATORS,
  [`POST ${FIGHTER}/{awardExperience,grantAbility,removeAbility}`]: OPERATORS,
  [`POST ${FIGHTER}/advancements{,/:advancement/archive}`]: OPERATORS,
  [`POST ${FIGHTER}/defaults/:defaultAssignment/{convert,disable,enable}`]: OPERATORS,
  [`POST ${ASSIGNMENT}/{accessories,move,sell,weaponProfiles}`]: OPERATORS,
  [`PUT ${ASSIGNMENT}/upgrades`]: OPERATORS,
  [`DELETE ${ASSIGNMENT}/{accessories/:accessory,weaponProfiles/:weaponProfile}`]: OPERATORS,

  '{GET,PUT} /draft': CURATOR,
  'GET /releases{,/:release/notes}': EVERY_ROLE,
  'GET /releases/:release{,/changes,/conflicts,/leftovers,/transitions}': STAFF,
  'GET /releases/:release/impact{,/rosters/:roster}': STAFF,
  'POST /releases{,/:release/changes,/:release/resolutions}': CURATOR,
  'PATCH /releases/:release': CURATOR,
  'GET /releases/:release/changes/:section/:key/dependents': STAFF,
  'DELETE /releases/:release/changes/:section/:key': CURATOR,
  'POST /releases/:release/{revert,transitions}': REVIEWERS,
  'GET /releases/:release/{comments,imports}': STAFF,
  'POST /releases/:release/comments': REVIEWERS,
  'PATCH /releases/:release/comments/:comment': REVIEWERS,
  'POST /releases/:release/imports/:number/take-out': CURATOR,

  'POST /import': REVIEWERS,
  'GET /export{,/workbook,/:section,/matrix/:house}': STAFF,
};

/** Served only to sessions. */
export const INTERNAL_ROUTES = {
  'GET /{session,session/counts,session/resources,csrf-token,me,worker-health,upkeep}': STAFF,
  'POST /me/password': STAFF,
  'GET /me/second-factor': STAFF,
  'POST /me/second-factor/{offer,confirm,recovery-codes,turn-off}': STAFF,
  '{GET,PATCH} /second-factor-roles': ADMIN,
  'DELETE /users/:username/second-factor': ADMIN,
  'GET /resources/audit-log/{actions/list,actions/search,records/:id/show}': ADMIN,
  'GET /permissions': ADMIN,
  '{GET,POST} /{users,tokens}': ADMIN,
  '{PATCH,DELETE} /users/:username': ADMIN,
  'POST /users/:username/password': ADMIN,
  'DELETE /tokens/:id': ADMIN,

  'GET /resources/{SECTION,rosters,roster-fighters,releases,MODELStateTransition}/actions/{list,search}':
    STAFF,
  'GET /resources/{SECTION,rosters,roster-fighters,releases,MODELStateTransition}/records/:id/show':
    STAFF,
  'POST /resources/SECTION/{actions/new,records/:id/edit,records/:id/delete,bulk/bulkDelete}':
    CURATOR,

  'GET /{content-counts,content-forms/:section,content-usage/:section/:key}': STAFF,
  'GET /content-usage/:section/:key/deletion': STAFF,
  'POST /content-titles': STAFF,
  'POST /content-forms/:section/{namesakes,words}': STAFF,
  'POST /content-forms/:section/preview': CURATOR,

  'GET /roster-search': STAFF,
  'GET /rosters/:roster/{history-choices,trend,view}': STAFF,
  'POST /verifications': CHECKERS,

  'GET /{transitions,machines/:model/diagram,machines/:model/records/:id}': STAFF,
  // Each machine narrows these to its own roles.
  'POST /machines/:model/{offers,transitions}': STAFF,

  'DELETE /draft': ADMIN,
  'GET /open-releases': REVIEWERS,
  'GET /releases/:release/table{,/:section/:key}': STAFF,
  '{GET,PATCH} /release-notifications': REVIEWERS,
  'GET /content/:section/:key/pending': STAFF,
  'GET /previews/:preview{,/rosters/:roster}': CURATOR,

  'POST /import/{files,preview,sheet}': REVIEWERS,
  'GET /import/progress': REVIEWERS,

  'GET /workbench/{attribute-values,inheritance,list-users,sample-weapons,search}': STAFF,
  'POST /workbench/{delete-rows,set-field}': CURATOR,
  '{PUT,DELETE} /workbench/dismissals/:finding': REVIEWERS,
  'POST /workbench/price-check': STAFF,
  'POST /workbench/{merge,set-list-users,share-list}': CURATOR,
  'GET /workbench/{health,added-findings}': REVIEWERS,
  'GET /workbench/{list-matrix,matrices,matrix}': STAFF,
  'GET /workbench/house-prices': CURATOR,
  'POST /workbench/{change-prices,clone-equipment,copy-fighter-type,copy-list,set-prices}': CURATOR,
};

/** AdminJS's own addresses for the same actions, served to sessions at /admin/api. */
export const ADMINJS_ROUTES = {
  'GET /resources/audit-log/{actions/{list,search,search/:words},records/:id/show}': ADMIN,
  'GET /resources/{SECTION,rosters,roster-fighters,releases,MODELStateTransition}/actions/{list,search,search/:words}':
    STAFF,
  'GET /resources/{SECTION,rosters,roster-fighters,releases,MODELStateTransition}/records/:id/show':
    STAFF,
  'POST /resources/SECTION/{actions/new,records/:id/delete}': CURATOR,
  '{GET,POST} /resources/SECTION/{records/:id/edit,bulk/bulkDelete}': CURATOR,
};

const PRICED =
  'fighterTypes,equipment,weaponProfiles,accessories,upgrades,houseOverrides,' +
  'equipmentListItems,equipmentListAccessories,equipmentListUpgrades,sharedListEntries,abilities';

/** Pages and actions, below /admin. */
export const PAGES = {
  '/': STAFF,
  '/pages/{account,price-checker,transitions}': STAFF,
  '/pages/{content-health,import,release-notifications}': REVIEWERS,
  '/pages/price-matrix': STAFF,
  '/pages/house-prices': CURATOR,
  '/pages/inbox': MODERATOR,
  '/pages/webhooks': ADMIN,
  '/{pages/queues,pages/tokens,pages/users,queue-board}': ADMIN,
  '/resources/audit-log{,/records/:id/show}': ADMIN,

  '/resources/{SECTION,rosters,roster-fighters,releases,MODELStateTransition}{,/records/:id/show}':
    STAFF,
  '/resources/{SECTION,releases}/actions/new': CURATOR,
  '/resources/SECTION/records/:id/{edit,delete,draftRetirement,draftRestoration}': CURATOR,
  '/resources/{equipment/records/:id/clone,fighterTypes/records/:id/copy}': CURATOR,
  '/resources/{equipment,equipmentCategories,fighterTypes}/records/:id/merge': CURATOR,
  [`/resources/{${PRICED}}/bulk/changePrices`]: CURATOR,
  '/resources/SECTION/bulk/{bulkDelete,retireRows,setField}': CURATOR,
  '/resources/{SECTION,rosters,roster-fighters}/bulk/transition': MODERATOR,
  '/resources/rosters/actions/new': MODERATOR,
};

/** What is mounted beside the routes and pages, and needs no sign-in. */
export const OPEN_ADDRESSES = [
  '/healthz',
  '/api/docs',
  '/api/docs/start.js',
  '/api/docs/swagger-ui.css',
  '/api/docs/swagger-ui-bundle.js',
  '/api/openapi.json',
  '/admin/login',
  '/admin/assets/logo.svg',
];

/** `[address, roles]` for everything that a table stands for. `words` gives SECTION and MODEL. */
export function entriesOf(table, words) {
  function expand(pattern) {
    const [found, members] = /\{([^{}]*)\}|SECTION|MODEL/.exec(pattern) ?? [];
    if (!found) return [pattern];
    const choices = words[found] ?? members.split(',');
    return choices.flatMap((choice) => expand(pattern.replace(found, choice)));
  }
  return Object.entries(table).flatMap(([pattern, roles]) =>
    [...new Set(expand(pattern))].map((address) => [address, [...roles, 'admin']]),
  );
}
