package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.input.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Parses XML into elements. It refuses a DOCTYPE, and so every entity that one could declare. */
final class XmlTree extends DefaultHandler2 {
  static final int MAX_DEPTH = 32;
  static final int MAX_ELEMENTS = 2_000_000;

  private final String place;
  private final int linesSkipped;
  private final XmlElement document;
  private final Deque<XmlElement> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable Locator locator;
  private int elements;

  private XmlTree(String file, int linesSkipped) {
    place = file + ":";
    this.linesSkipped = linesSkipped;
    document = new XmlElement(place, 1, "", Map.of());
    open.push(document);
  }

  static XmlElement parse(String file, String xml) throws BadInputException {
    // XML forbids blank lines before the declaration, but pasting leaves them.
    String content = xml.stripLeading();
    int skipped =
        (int) xml.chars().limit(xml.length() - content.length()).filter(c -> c == '\n').count();
    XmlTree tree = new XmlTree(file, skipped);
    try {
      tree.newReader().parse(new InputSource(new StringReader(content)));
    } catch (SAXParseException e) {
      int line = skipped + Math.max(1, e.getLineNumber());
      throw new BadInputException(
          file + ":" + line + ": expected well-formed XML: " + e.getMessage());
    } catch (SAXException e) {
      throw new BadInputException(file + ":" + tree.line() + ": " + e.getMessage());
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
    return tree.document.children().get(0);
  }

  private XMLReader newReader() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setContentHandler(this);
      reader.setErrorHandler(this);
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
  }

  private int line() {
    return linesSkipped + (locator == null ? 1 : locator.getLineNumber());
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) throws SAXException {
    throw new SAXException("expected no DOCTYPE, since entities are not read; remove it");
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    if (open.size() > MAX_DEPTH) {
      throw new SAXException("expected elements nested at most " + MAX_DEPTH + " deep, got more");
    }
    if (++elements > MAX_ELEMENTS) {
      throw new SAXException("expected at most " + MAX_ELEMENTS + " elements, got more");
    }
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      values.put(attributes.getQName(i), attributes.getValue(i).strip());
    }
    String unprefixed = name.substring(name.indexOf(':') + 1);
    XmlElement element = new XmlElement(place, line(), unprefixed, Map.copyOf(values));
    open.element().add(element);
    open.push(element);
    text.setLength(0);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    open.pop().setText(text.toString().strip());
    text.setLength(0);
  }
}
