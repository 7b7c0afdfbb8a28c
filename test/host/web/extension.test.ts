import { itWorksInThisHost } from "../shared-suite";

describe("the extension in the web host", itWorksInThisHost);
