/** Keeps a webhook from being aimed at the network that Musterbook itself runs in. */
import type { LookupAddress, LookupAllOptions } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
/** A host that has only IPv6 reaches IPv4 addresses under this prefix. */
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || !ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed instanceof ipaddr.IPv6) {
    if (parsed.match(NAT64)) return isPublicAddress(parsed.toByteArray().slice(-4).join('.'));
    if (!parsed.match(GLOBAL_IPV6)) return false;
  }
  return parsed.range() === 'unicast';
}

const refusalOf = (host: string) =>
  `${host} is not a public address. To allow such addresses, set MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE=true.`;

/** Why a URL is refused on sight, if it is. Other names are judged by `publicLookup`. */
export function privateHostProblem(url: string): string | undefined {
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  const isPrivate = isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
  return isPrivate ? refusalOf(host) : undefined;
}

type Resolve = (host: string, options: LookupAllOptions) => Promise<LookupAddress[]>;

/** The socket connects to what this gives, so a name cannot change its address after the check. */
export function publicLookup(resolve: Resolve): LookupFunction {
  return (host, options, callback) => {
    resolve(host, { ...options, all: true }).then(
      (found) => {
        const [first] = found;
        if (!first || !found.every(({ address }) => isPublicAddress(address))) {
          callback(new Error(refusalOf(host)), []);
        } else if (options.all) callback(null, found);
        else callback(null, first.address, first.family);
      },
      (error: Error) => callback(error, []),
    );
  };
}
