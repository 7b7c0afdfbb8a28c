<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="orders" file="test/api/orders.test.js">
    <testcase classname="orders" name="creates an order" time="31.9"/>
    <testcase classname="orders" name="refunds an order" time="44.4"/>
  </testsuite>
  <testsuite name="search" file="test/api/search.test.js">
    <testcase classname="search" name="ranks by relevance" time="38.5"/>
    <testcase classname="search" name="pages through results" time="22.8"/>
  </testsuite>
  <testsuite name="users" file="test/api/users.test.js">
    <testcase classname="users" name="signs up" time="19.0"/>
    <testcase classname="users" name="resets a password" time="12.7"/>
  </testsuite>
  <testsuite name="admin" file="test/e2e/admin.test.js">
    <testcase classname="admin" name="edits a product" time="96.3"/>
    <testcase classname="admin" name="exports a report" time="71.0"/>
  </testsuite>
  <testsuite name="checkout" file="test/e2e/checkout.test.js">
    <testcase classname="checkout" name="pays by card" time="118.2"/>
    <testcase classname="checkout" name="pays by voucher" time="83.1"/>
  </testsuite>
  <testsuite name="login" file="test/e2e/login.test.js">
    <testcase classname="login" name="logs in" time="47.5"/>
    <testcase classname="login" name="logs out" time="35.7"/>
  </testsuite>
  <testsuite name="returns" file="test/e2e/returns.test.js">
    <testcase classname="returns" name="prints a label" time="74.3"/>
    <testcase classname="returns" name="books a pick-up" time="58.6"/>
  </testsuite>
  <testsuite name="cart" file="test/unit/cart.test.js">
    <testcase classname="cart" name="adds up" time="4.8"/>
    <testcase classname="cart" name="applies a discount" time="3.1"/>
  </testsuite>
  <testsuite name="dates" file="test/unit/dates.test.js">
    <testcase classname="dates" name="skips holidays" time="6.9"/>
  </testsuite>
  <testsuite name="prices" file="test/unit/prices.test.js">
    <testcase classname="prices" name="rounds half up" time="2.3"/>
    <testcase classname="prices" name="converts currencies" time="9.0"/>
  </testsuite>
  <testsuite name="stock" file="test/unit/stock.test.js">
    <testcase classname="stock" name="reserves" time="14.3"/>
    <testcase classname="stock" name="releases" time="11.6"/>
  </testsuite>
  <testsuite name="tax" file="test/unit/tax.test.js">
    <testcase classname="tax" name="knows each region" time="27.4"/>
  </testsuite>
</testsuites>
