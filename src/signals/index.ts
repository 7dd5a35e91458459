// What a message says about itself. The main entry exports all of this.
export {
  type AuthenticationResult,
  type AuthenticationResults,
  getAuthenticationResults,
} from './authentication-results.js';
export { isAutomatic } from './automatic.js';
export { getListInfo, type ListInfo } from './list-info.js';
export { getReport, type Report } from './report.js';
export type { ReportRecipient } from './report-recipients.js';
