import { siteTests, test } from 'playwright-etcs/trackside';
import site from './valley-line.site';

test.use({ site });

for (const { title, details, body } of siteTests(site, { bothWays: true })) test(title, details, body);
