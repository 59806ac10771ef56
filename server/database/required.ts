/** A model's attribute that cannot be null. Sequelize writes into it, so never share one. */
export const required = <Type>(type: Type, defaultValue?: unknown) => ({
  type,
  allowNull: false,
  ...(defaultValue !== undefined && { defaultValue }),
});
