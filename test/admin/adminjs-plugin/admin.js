import loggerFeature, { createLoggerResource } from '@adminjs/logger';
import { ComponentLoader, ValidationError } from 'adminjs';

const componentLoader = new ComponentLoader();
const Components = {
  Heat: componentLoader.add('Heat', './components/heat'),
  HeatInput: componentLoader.add('HeatInput', './components/heat-input'),
  Retell: componentLoader.add('Retell', './components/retell'),
  Tally: componentLoader.add('Tally', './components/tally'),
};

const roles = ['curator'];
const logging = { componentLoader, userIdAttribute: 'name' };

const rumourActions = {
  confirm: {
    roles,
    actionType: 'record',
    component: false,
    icon: 'Check',
    guard: 'reallyConfirm',
    isVisible: ({ record }) => !record.params.confirmed,
    isAccessible: ({ record }) => record.params.informant !== 'liar',
    handler: async (request, response, context) => {
      const { record, currentAdmin } = context;
      await record.update({ confirmed: true });
      return {
        record: record.toJSON(currentAdmin),
        notice: { message: `Confirmed by ${currentAdmin.name}: it is true.`, type: 'success' },
      };
    },
  },
  fan: {
    roles,
    actionType: 'bulk',
    component: false,
    handler: async (request, response, { records, currentAdmin }) => {
      for (const record of records) await record.update({ heat: record.params.heat + 1 });
      const tooHot = records.some(({ params }) => params.heat > 9);
      return {
        records: records.map((record) => record.toJSON(currentAdmin)),
        notice: tooHot
          ? { message: 'Too hot.', type: 'error' }
          : { message: 'fanned', type: 'success' },
      };
    },
  },
  retell: {
    roles,
    actionType: 'record',
    component: Components.Retell,
    handler: (request, response, { record, currentAdmin }) => ({
      record: record.toJSON(currentAdmin),
    }),
  },
  tally: {
    roles,
    actionType: 'resource',
    component: Components.Tally,
    handler: (request, response, { work }) => ({
      actor: work.actor.name,
      asked: request.payload.question,
    }),
  },
  purge: { actionType: 'resource', component: false, isAccessible: true, handler: () => ({}) },
};

const contentHooks = {
  before: (request) => {
    if (request.payload.cost === 13) throw new ValidationError({ cost: { message: 'Unlucky.' } });
    return request;
  },
  after: (response, request) => {
    if (request.payload.cost === 666) throw new Error('A hook failed after the save.');
    return response;
  },
};

export const tavernAdmin = ({ Log, Rumour }) => ({
  componentLoader,
  locale: {
    translations: {
      en: {
        labels: { Log: 'Edit log' },
        messages: {
          reallyConfirm: 'Is it really true?',
          fanned: 'The flames rise.',
          greeting: 'Well met',
        },
      },
    },
  },
  resources: [
    { ...createLoggerResource({ componentLoader, resource: Log, featureOptions: logging }), roles },
    {
      resource: Rumour,
      roles: ['curator', 'support'],
      editors: roles,
      features: [loggerFeature(logging)],
      options: {
        navigation: { name: 'Tavern' },
        listProperties: ['title', 'confirmed', 'heat'],
        actions: rumourActions,
        properties: {
          informant: { isVisible: false },
          heat: {
            components: {
              list: Components.Heat,
              show: Components.Heat,
              edit: Components.HeatInput,
            },
          },
        },
      },
    },
  ],
  extensions: [
    { resources: ['houseOverrides', 'houses', 'drinks'], features: [loggerFeature(logging)] },
    {
      resources: ['houseOverrides'],
      actions: { edit: contentHooks, delete: { guard: 'Has the house agreed?' } },
    },
  ],
});
